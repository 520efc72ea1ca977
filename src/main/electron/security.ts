import { app, protocol, session, systemPreferences } from 'electron';
import { readAsset } from '../assets.ts';

const SCHEME = 'app';
export const APP_URL = `${SCHEME}://monitor/`;

/** Must run before the app is ready. */
export function prepareSecurity(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

/** Serves the renderer from its own origin, and grants it the microphone and nothing else. */
export function secureSession(rendererDir: string): void {
  protocol.handle(SCHEME, async (request) => {
    const { body, ...init } = await readAsset(rendererDir, new URL(request.url).pathname.slice(1));
    return new Response(body, init);
  });
  // The spell checker would fetch dictionaries: the app contacts nothing but the user's board.
  session.defaultSession.setSpellCheckerEnabled(false);
  session.defaultSession.setSpellCheckerLanguages([]);
  session.defaultSession.setPermissionRequestHandler((_contents, permission, grant, details) => {
    const wantsSoundAlone = 'mediaTypes' in details && details.mediaTypes?.join() === 'audio';
    if (permission !== 'media' || !wantsSoundAlone || !details.requestingUrl.startsWith(APP_URL))
      grant(false);
    // macOS has its own consent, and the page must hear of a refusal to say what to do.
    else if (process.platform === 'darwin')
      void systemPreferences.askForMediaAccess('microphone').then(grant);
    else grant(true);
  });
  session.defaultSession.setPermissionCheckHandler(
    (_contents, permission, _origin, { mediaType }) => permission === 'media' && mediaType !== 'video',
  );
}
