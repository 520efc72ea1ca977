/** The texts of PhysioNet's rhythm annotations, from its list of annotation codes. */
const RHYTHMS = new Map([
  ['(AB', 'atrial bigeminy'],
  ['(AFIB', 'atrial fibrillation'],
  ['(AFL', 'atrial flutter'],
  ['(B', 'ventricular bigeminy'],
  ['(BII', 'second-degree heart block'],
  ['(IVR', 'idioventricular'],
  ['(N', 'normal sinus'],
  ['(NOD', 'junctional'],
  ['(P', 'paced'],
  ['(PREX', 'pre-excitation'],
  ['(SBR', 'sinus bradycardia'],
  ['(SVTA', 'supraventricular tachyarrhythmia'],
  ['(T', 'ventricular trigeminy'],
  ['(VF', 'ventricular fibrillation'],
  ['(VFL', 'ventricular flutter'],
  ['(VT', 'ventricular tachycardia'],
]);

/** Worded so that nobody takes it for our own finding. */
export const RHYTHM_NOTE = 'Rhythm labelled in the file: ';

export function rhythmText(aux: string): string {
  return `${RHYTHM_NOTE}${RHYTHMS.get(aux.trim()) ?? aux.replace(/^\(/, '')}`;
}
