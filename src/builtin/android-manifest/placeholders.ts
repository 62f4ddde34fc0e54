/** The merger's `${name}`, and what the templates of Qt, Unity, Cordova, .NET, CMake and others have in its place. */
export const placeholder =
  /\$\{[^{}]+\}|\$\(\w+\)|\$\w+\$|(?<![\w$])\$[A-Z][A-Z\d_]+\b|%\w+%|@\w+@|\*\*\w+\*\*|__[A-Z]\w*__|::[^:]+::|\{[\w. ]+\}|#\w+#/;
