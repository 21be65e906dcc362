import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { type Listener, loopback } from './http/listen';

export type Message = {
  id: number;
  /** The envelope's recipients, so blind copies too. */
  to: string[];
  from: string;
  subject: string;
  text: string;
  html: string;
  raw: string;
  receivedAt: string;
};

export class Mailbox {
  /** Oldest first. */
  messages: Message[] = [];
  /** While true, SMTP answers 451. */
  refusing = false;
  limit = Number.POSITIVE_INFINITY;

  constructor(private readonly changed: () => void) {}

  async deliver(to: string[], raw: Buffer): Promise<void> {
    const { from, subject = '', text = '', html = '' } = await PostalMime.parse(raw);
    this.messages.push({
      id: (this.messages.at(-1)?.id ?? 0) + 1,
      to,
      from: from?.address ?? '',
      subject,
      text,
      html,
      raw: raw.toString(),
      receivedAt: new Date().toISOString(),
    });
    if (this.messages.length > this.limit) this.messages.shift();
    this.changed();
  }

  reset(): void {
    this.messages = [];
    this.refusing = false;
  }
}

export async function listenForMail(mailbox: Mailbox, port = 0): Promise<Listener> {
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    authOptional: true,
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 1,
    onAuth: ({ username }, _session, done) => done(null, { user: username }),
    onMailFrom: (_address, _session, done) =>
      done(mailbox.refusing ? Object.assign(new Error('Try again later'), { responseCode: 451 }) : undefined),
    onData: (stream, { envelope }, done) => {
      const to = envelope.rcptTo.map(({ address }) => address);
      buffer(stream)
        .then((raw) => mailbox.deliver(to, raw))
        .then(() => done(), done);
    },
  });
  await new Promise<void>((resolve, reject) => {
    // Stays attached: a sender killed mid-message raises an error that must not end the process.
    server.on('error', reject);
    server.listen(port, loopback, resolve);
  });
  return {
    url: `smtp://${loopback}:${(server.server.address() as AddressInfo).port}`,
    close: () => new Promise((resolve) => server.close(() => resolve())),
  };
}
