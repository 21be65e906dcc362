import { serve } from '../serve';
import { startWeb } from '../web';

export const start = (): Promise<void> => serve({ startWeb, worker: true });
export const web = (): Promise<void> => serve({ startWeb });
export const worker = (): Promise<void> => serve({ worker: true });
