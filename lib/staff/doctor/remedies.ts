import { config, isLocked } from '@/lib/platform/config';
import { credentialsOf } from '@/lib/platform/config/credentials';
import { STORABLE } from '@/lib/platform/config/storable';
import type { Vendor } from '@/lib/vendors/upstream/vendor';

const LIST = new Intl.ListFormat('en-GB');

/** Names each credential as its reader knows it: by its variable, or by its field in the panel. */
export function checkCredentials(vendor: Vendor): string {
  const fields = credentialsOf(vendor, config()).map((name) =>
    isLocked(name) ? name : `“${STORABLE[name].label}”`,
  );
  const names = vendor === 'mindbody' && config().MBO_STATIC_TOKEN ? [...fields, 'MBO_STATIC_TOKEN'] : fields;
  const isVariable = names.some((name) => !name.startsWith('“'));
  return `Check ${LIST.format(names)}${isVariable ? ', and restart the bridge if you change a variable' : ''}.`;
}
