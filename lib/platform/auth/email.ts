import { z } from 'zod';

const MESSAGE = 'Enter an email address, like name@example.com.';

export const staffEmail = z.string(MESSAGE).trim().toLowerCase().pipe(z.email(MESSAGE).max(254, MESSAGE));
