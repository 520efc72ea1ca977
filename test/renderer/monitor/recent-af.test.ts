import { describe, expect, it } from 'vitest';
import { hrvIncludesAf } from '../../../src/renderer/monitor/recent-af.ts';
import { useLive } from '../../../src/renderer/state/live-store.ts';

function includesAfAt(runId, nowS, { activeEpisodes = [], journal = [] } = {}) {
  const variability = { hrv: { spanS: Math.min(300, nowS) } };
  useLive.setState({ vitals: { runId, nowS, activeEpisodes }, variability, journal });
  return hrvIncludesAf(useLive.getState());
}

describe('possible AF in the live HRV figures', () => {
  const activeEpisodes = [{ kind: 'af', startS: 40, endS: 100 }];

  it('counts until its end has left their span', () => {
    expect(includesAfAt(1, 30)).toBe(false);
    expect(includesAfAt(1, 100, { activeEpisodes })).toBe(true);
    expect(includesAfAt(1, 399)).toBe(true);
    expect(includesAfAt(1, 401)).toBe(false);
  });

  it('does not carry over to another connection', () => {
    includesAfAt(2, 100, { activeEpisodes });
    expect(includesAfAt(3, 20)).toBe(false);
  });

  it('is known from the journal to a page that did not see it', () => {
    expect(includesAfAt(4, 200, { journal: [{ kind: 'af', timeS: 40 }] })).toBe(true);
    expect(includesAfAt(4, 200, { journal: [{ kind: 'note', timeS: 40 }] })).toBe(false);
  });
});
