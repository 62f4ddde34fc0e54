/** What a build fills in before the file is read: CMake's, Autoconf's, qmake's and the like. */
export const placeholder = /@[\w.-]+@|\$\{|\$[A-Za-z_]|%[\w.-]+%|%(?:\(\w+\))?[sd@]|__[A-Z]\w*__|\{[\w.]*\}/;

/** Xcode expands these after it has read the file, and other tools before. */
export const buildSetting = /\$\([\w:=.-]+\)/;

/** Xcode can run an Info.plist through the C preprocessor, and any word may then be a macro. */
export const directive = /^[ \t]*#[ \t]*(?:if|ifdef|ifndef|include|import|define)\b/m;

export const macro = /^[A-Z][A-Z\d]*(?:_[A-Z\d]+)+$/;
