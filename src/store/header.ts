import type { ExchangeFile } from '../part21/exchange-file';
import type { Value } from '../part21/value';
import type { Header } from './types';

const text = (value: Value | undefined) => (typeof value === 'string' ? value : '');
const texts = (value: Value | undefined) => [value].flat().filter((each) => typeof each === 'string');

export function headerOf(file: ExchangeFile): Header {
  const valuesOf = (name: string) => file.header.find((record) => record.name === name)?.values ?? [];
  const [description, level] = valuesOf('FILE_DESCRIPTION');
  const [name, timeStamp, author, organization, preprocessor, system, authorization] = valuesOf('FILE_NAME');
  return {
    description: texts(description),
    implementationLevel: text(level),
    name: text(name),
    timeStamp: text(timeStamp),
    author: texts(author),
    organization: texts(organization),
    preprocessorVersion: text(preprocessor),
    originatingSystem: text(system),
    authorization: text(authorization),
    schemas: file.schemaNames,
  };
}
