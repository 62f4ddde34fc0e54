export interface XmlSettings {
  dtd: 'auto' | 'always' | 'never';
  xsd: 'auto' | '1.0' | '1.1';
  /** The binding of libxml2. Naming one also asks for its verdict on XSD. */
  engine?: 'wasm' | 'libxmljs2';
  catalogs: string[];
}

/** The config's settings, joined with the environment's. */
export interface XmlOptions extends XmlSettings {
  /** URLs of OASIS catalogs: the config's, then those of XML_CATALOG_FILES. */
  catalogs: string[];
  /** The config's. XML_CATALOG_FILES is often set by other tools, to files that need not exist. */
  requiredCatalogs: string[];
}
