import { ZipArchive } from '../../reader/zip-archive';
import { declareClass, exception, type Throwable } from '../../values';

declareClass('java.util.zip.ZipException', 'IOException');

export const zipError = (message: string): Throwable => exception('ZipException', message);

/** A zip file whose faults are Java exceptions. */
export class Archive extends ZipArchive {
  constructor(bytes: Buffer) {
    super(bytes, zipError);
  }
}
