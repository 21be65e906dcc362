import { serve } from '../serve';
import { startWeb } from '../web';

type Options = { live?: boolean; empty?: boolean };

export const start = (options: Options): Promise<void> => serve({ ...options, startWeb, worker: true });
export const web = (options: Options): Promise<void> => serve({ ...options, startWeb });
export const worker = (options: Options): Promise<void> => serve({ ...options, worker: true });
