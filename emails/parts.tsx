import { type CSSProperties, type ReactElement, type ReactNode, use } from 'react';
import { Body, Button, Container, Head, Heading, Html, Link, Text } from 'react-email';
import type { MailMessage } from '@/lib/platform/mail/messages';
import type { Settings } from '@/lib/platform/settings';
import { type Palette, paletteOf } from '@/lib/values/colour';
import { BrandContext, Masthead } from './brand';

export type Email = { subject: string; body: ReactElement; headers?: Record<string, string> };

export type Template<Kind extends MailMessage['kind']> = (
  message: Extract<MailMessage, { kind: Kind }>,
  settings: Settings,
) => Email;

const text: CSSProperties = {
  fontSize: 15,
  lineHeight: '23px',
  margin: '0 0 14px',
  overflowWrap: 'anywhere',
  // For mail programs that drop the line above.
  wordBreak: 'break-word',
};

const small: CSSProperties = { ...text, color: '#5b6372', fontSize: 13, lineHeight: '20px' };

type LayoutProps = { title: string; footer?: string; children: ReactNode };

export function Layout({ title, footer = 'Sent by Gym Bridge.', children }: LayoutProps): ReactElement {
  const brand = use(BrandContext);
  return (
    <Html lang="en">
      <Head>
        <title>{title}</title>
        <meta name="viewport" content="width=device-width, initial-scale=1" />
      </Head>
      <Body
        style={{
          background: '#f4f5f7',
          color: '#1a1f2b',
          fontFamily: 'system-ui, -apple-system, Segoe UI, sans-serif',
          margin: 0,
          padding: 12,
        }}
      >
        <Container
          style={{
            background: '#ffffff',
            borderRadius: 8,
            borderTop: brand?.palette ? `4px solid ${brand.palette.fill}` : undefined,
            maxWidth: 600,
            padding: 24,
          }}
        >
          <Masthead />
          <Heading as="h1" style={{ ...text, fontSize: 20, lineHeight: '28px' }}>
            {title}
          </Heading>
          {children}
          <Text style={{ ...small, borderTop: '1px solid #e2e5ea', margin: '24px 0 0', paddingTop: 14 }}>
            {footer}
          </Text>
          {brand?.bookingUrl && (
            <Text style={{ ...small, margin: '8px 0 0' }}>
              <TextLink url={brand.bookingUrl}>Classes and booking</TextLink>
            </Text>
          )}
          {brand && <Text style={{ ...small, margin: '8px 0 0' }}>{brand.privacyLine}</Text>}
        </Container>
      </Body>
    </Html>
  );
}

export function Paragraph({ label, children }: { label?: string; children: ReactNode }): ReactElement {
  return (
    <Text style={text}>
      {label && <strong>{label}: </strong>}
      {children}
    </Text>
  );
}

/** Values to be read or typed exactly, set apart from the sentences around them. */
export function Facts({ items }: { items: [label: string, value: string][] }): ReactElement {
  return (
    <div style={{ background: '#f4f5f7', borderRadius: 6, margin: '0 0 14px', padding: '10px 14px' }}>
      {items.map(([label, value]) => (
        <div key={label} style={{ ...text, margin: '2px 0' }}>
          {label}: <strong>{value}</strong>
        </div>
      ))}
    </div>
  );
}

export function Subheading({ children }: { children: ReactNode }): ReactElement {
  return (
    <Heading as="h2" style={{ ...text, fontSize: 16, margin: '24px 0 8px' }}>
      {children}
    </Heading>
  );
}

const usePalette = (): Palette => use(BrandContext)?.palette ?? paletteOf('#4338ca');

export function TextLink({ url, children }: { url: string; children: ReactNode }): ReactElement {
  return (
    <Link href={url} style={{ color: usePalette().onLight, textDecorationLine: 'underline' }}>
      {children}
    </Link>
  );
}

export function Action({ url, children }: { url: string; children: ReactNode }): ReactElement {
  const { fill, onFill, onLight } = usePalette();
  return (
    <Text style={{ ...text, margin: '20px 0' }}>
      <Button
        href={url}
        style={{
          background: fill,
          border: `1px solid ${onLight}`,
          borderRadius: 6,
          color: onFill,
          fontSize: 15,
          fontWeight: 600,
          padding: '11px 18px',
        }}
      >
        {children}
      </Button>
    </Text>
  );
}

export function Code({ children }: { children: string }): ReactElement {
  return (
    <pre
      style={{
        ...text,
        background: '#f4f5f7',
        borderRadius: 6,
        fontSize: 12,
        lineHeight: '18px',
        padding: 12,
        whiteSpace: 'pre-wrap',
      }}
    >
      {children}
    </pre>
  );
}
