export const namespaces = {
  xml: 'http://www.w3.org/XML/1998/namespace',
  xmlns: 'http://www.w3.org/2000/xmlns/',
  xsd: 'http://www.w3.org/2001/XMLSchema',
  xsi: 'http://www.w3.org/2001/XMLSchema-instance',
  relaxng: 'http://relaxng.org/ns/structure/1.0',
  schematron: 'http://purl.oclc.org/dsdl/schematron',
  xslt: 'http://www.w3.org/1999/XSL/Transform',
};
