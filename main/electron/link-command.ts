/** A dmg runs no installer, so on macOS the app itself puts the `lambent` command on the PATH. */
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { dialog } from 'electron';

const LINK = '/usr/local/bin/lambent';
/** The command's path is an argument, so that neither AppleScript nor the shell reads it as code. */
const SCRIPT = `on run {commandPath}
do shell script "mkdir -p /usr/local/bin && ln -sf " & quoted form of commandPath & " ${LINK}" with administrator privileges
end run`;
/** AppleScript ends its message with this number when the user cancels. */
const CANCELLED = '(-128)';

export function linkCommand(resources: string): void {
  const fail = (reason: string): void => dialog.showErrorBox('The lambent command was not installed', reason);
  // A link into a disk image, or into the temporary copy that macOS makes of a download, would soon lead nowhere.
  if (/^\/Volumes\/Lambent[^/]*\/|\/AppTranslocation\//.test(resources)) {
    return fail('Move Lambent to the Applications folder, and start it from there.');
  }
  execFile('/usr/bin/osascript', ['-e', SCRIPT, join(resources, 'bin', 'lambent')], (error, _output, complaint) => {
    if (!error) void dialog.showMessageBox({ message: `The command is installed as ${LINK}.` });
    else if (!complaint.includes(CANCELLED)) fail(complaint || error.message);
  });
}
