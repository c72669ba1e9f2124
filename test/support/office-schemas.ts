import { zipSync } from 'fflate';
import { scratchFile } from './files.ts';

const RAILML = 'https://www.railml.org/schemas/3.2';
const XS = 'xmlns="http://www.w3.org/2001/XMLSchema"';

/** An office's own rules for railML 3.2: names are short, and spots are on net elements. It imports its limit from an address, as railML does Dublin Core. */
export function officeSchemas() {
  const withText = (name) => `<complexType>
    <sequence><any processContents="lax" minOccurs="0" maxOccurs="unbounded"/></sequence>
    <attribute name="${name}" type="string"/><anyAttribute processContents="lax"/>
  </complexType>`;
  return {
    'rules/office.xsd': `<schema ${XS} xmlns:l="urn:limits" xmlns:r="${RAILML}" targetNamespace="${RAILML}">
      <import namespace="urn:limits" schemaLocation="https://schemas.invalid/2020/limits.xsd"/>
      <element name="railML">${withText('version')}
        <key name="elements"><selector xpath=".//r:netElement"/><field xpath="@id"/></key>
        <keyref name="spots" refer="r:elements"><selector xpath=".//r:spotLocation"/><field xpath="@netElementRef"/></keyref>
      </element>
      <element name="netElement">${withText('id')}</element>
      <element name="spotLocation">${withText('netElementRef')}</element>
      <element name="name"><complexType><attribute name="name" type="l:short"/><anyAttribute processContents="lax"/></complexType></element>
    </schema>`,
    'elsewhere/limits.xsd': `<schema ${XS} targetNamespace="urn:limits">
      <simpleType name="short"><restriction base="string"><maxLength value="12"/></restriction></simpleType>
    </schema>`,
  };
}

export function zipOf(files) {
  const parts = Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]);
  return scratchFile('schemas.zip', zipSync(Object.fromEntries(parts)));
}
