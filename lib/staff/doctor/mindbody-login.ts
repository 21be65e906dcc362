import { config } from '@/lib/platform/config';
import { forgetSite, listRequiredFields } from '@/lib/vendors/mindbody/site';
import { type Check, passed } from './check';
import { checkCredentials } from './remedies';
import { vendorCheck } from './vendor-check';

export const loginRemedy = (): string =>
  `${checkCredentials('mindbody')} The studio’s owner must also have activated your API key for their site.`;

export function checkMindbodyLogin(): Promise<Check> {
  forgetSite();
  return vendorCheck({ name: 'Mindbody login', vendor: 'mindbody', ifRefused: loginRemedy() }, async () => {
    await listRequiredFields({});
    return passed(`Signed in to site ${config().MBO_SITE_ID}.`);
  });
}
