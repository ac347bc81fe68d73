import { Fragment } from 'react';
import type { Header } from '../../../store/types';

const CAPTIONS: Record<keyof Header, string> = {
  name: 'Name',
  description: 'Description',
  timeStamp: 'Written',
  author: 'Author',
  organization: 'Organisation',
  originatingSystem: 'System',
  preprocessorVersion: 'Exporter',
  authorization: 'Authorised by',
  implementationLevel: 'Level',
  schemas: 'Declares',
};

/** The fields of a header that say something. `schema` is the one that the model is stored with. */
export function HeaderFacts({ header, schema = '' }: { header: Header; schema?: string }) {
  const facts = Object.entries(CAPTIONS).map(([field, caption]) => [
    caption,
    [header[field as keyof Header]].flat().filter(Boolean).join(', '),
  ]);
  return (
    <dl className="library-header">
      {[...facts, ['Stored with', schema]]
        .filter(([, text]) => text.trim())
        .map(([caption, text]) => (
          <Fragment key={caption}>
            <dt>{caption}</dt>
            <dd>{text}</dd>
          </Fragment>
        ))}
    </dl>
  );
}
