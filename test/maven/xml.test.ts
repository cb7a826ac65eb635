import { expect, test } from 'vitest';
import { escapeXml, parseXml } from '../../src/support/xml.js';

const declared = (encoding: string, text: string) => `<?xml version="1.0" encoding="${encoding}"?><a>${text}</a>`;

test.each([
  [Buffer.from(`\uFEFF${declared('UTF-8', 'é')}`), 'é'],
  [Buffer.from(`\uFEFF${declared('UTF-8', 'é')}`, 'utf16le'), 'é'],
  [Buffer.from(declared('UTF-16', 'é'), 'utf16le').swap16(), 'é'],
  [Buffer.from(declared('windows-1252', '\x80é'), 'latin1'), '€é'],
  [Buffer.from(declared('windows-1251', '\xe4\xe0'), 'latin1'), 'да'],
  [Buffer.from(declared('UTF-8', '\xc3\xa9 \xff'), 'latin1'), 'é ÿ'],
  [Buffer.from(declared('UTF-8', 'S\xf8ren'), 'latin1'), 'Søren'],
  [Buffer.from(`\n ${declared('UTF-8', '&euro;<!-- no --><![CDATA[<b>]]>')}`), '€<b>'],
])('decodes document %#', (bytes, text) => {
  expect(parseXml(bytes, 'a.xml').text).toBe(text);
});

test('elements and errors have positions', () => {
  expect(parseXml(Buffer.from('<a>\r\n  <b\n x="1"/></a>'), 'a.xml').children[0]).toMatchObject({
    line: 2,
    column: 3,
    attributes: { x: '1' },
  });
  expect(() => parseXml(Buffer.from('<a>\n<b></a>'), 'a.xml')).toThrow('a.xml:2:7:');
});

test('declared entities are never expanded', () => {
  expect(() => parseXml(Buffer.from('<!DOCTYPE a [<!ENTITY x SYSTEM "other.txt">]><a>&x;</a>'), 'a.xml')).toThrow(
    'undefined entity',
  );
});

test('escaped text reads back', () => {
  const escaped = escapeXml('<"&]]>\0😀');
  expect(parseXml(Buffer.from(`<a b="${escaped}">${escaped}</a>`), 'a.xml')).toMatchObject({
    text: '<"&]]>\uFFFD😀',
    attributes: { b: '<"&]]>\uFFFD😀' },
  });
});

test('refuses endless nesting', () => {
  const nested = (depth: number) => Buffer.from('<a>'.repeat(depth) + '</a>'.repeat(depth));
  expect(parseXml(nested(256), 'a.xml').name).toBe('a');
  expect(() => parseXml(nested(20_000), 'a.xml')).toThrow('a.xml:1:769: elements are nested more than 256 deep');
});
