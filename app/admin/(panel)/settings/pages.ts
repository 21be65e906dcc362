import {
  Archive,
  Bell,
  Building2,
  DatabaseBackup,
  Globe,
  Layers,
  type LucideIcon,
  MapPin,
  Palette,
  Plug,
  RefreshCw,
  UserPlus,
} from 'lucide-react';

type Entry = {
  title: string;
  description: string;
  Icon: LucideIcon;
  /** Links such as /admin/settings#who-qualifies that lead here, besides the page's own name. */
  anchors?: string[];
};

/** The pages of Settings, in the order shown. Each is in the folder of its name. */
export const SETTINGS_PAGES = {
  clubs: {
    title: 'Clubs',
    description: 'The clubs whose members can have the free membership.',
    Icon: MapPin,
  },
  plans: {
    title: 'Plans',
    description: 'Who qualifies, and which contract they are given.',
    Icon: Layers,
    anchors: ['who-qualifies', 'free-membership'],
  },
  enrolling: {
    title: 'Enrolling',
    description: 'Whether those who qualify ask, are invited or are enrolled.',
    Icon: UserPlus,
  },
  sweeps: {
    title: 'Sweeps and notice',
    description: 'When memberships end, and when an admin is asked first.',
    Icon: RefreshCw,
  },
  studio: { title: 'Studio', description: 'Its name, booking link and place in Mindbody.', Icon: Building2 },
  members: {
    title: 'What members see',
    description: 'Your logo, colour and words on the form and in emails.',
    Icon: Palette,
    anchors: ['what-members-see'],
  },
  website: {
    title: 'Your website',
    description: 'Put the form on the gym’s own site.',
    Icon: Globe,
    anchors: ['your-website'],
  },
  alerts: { title: 'Alerts', description: 'Who is emailed when something needs an admin.', Icon: Bell },
  connections: {
    title: 'Connections',
    description: 'How the bridge reaches ABC, Mindbody and mail.',
    Icon: Plug,
  },
  backups: {
    title: 'Backups',
    description: 'Made every day, with copies off site and the recovery key.',
    Icon: DatabaseBackup,
  },
  data: {
    title: 'Keeping data',
    description: 'How long old records are kept.',
    Icon: Archive,
    anchors: ['keeping-data'],
  },
} satisfies Record<string, Entry>;

export type SettingsPageName = keyof typeof SETTINGS_PAGES;

export const settingsPages = Object.entries<Entry>(SETTINGS_PAGES).map(([name, entry]) => ({
  ...entry,
  href: `/admin/settings/${name}`,
  anchors: [name, ...(entry.anchors ?? [])],
}));
