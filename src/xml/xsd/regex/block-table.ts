/**
 * The blocks of Unicode 17.0's Blocks.txt, in order, as `name:start`. The start is in hexadecimal, without its last
 * digit, which is always 0. A block ends where the next entry starts; an entry without a name is a gap.
 */
export const blockTable = `
BasicLatin:0 Latin-1Supplement:8 LatinExtended-A:10 LatinExtended-B:18 IPAExtensions:25 SpacingModifierLetters:2b
CombiningDiacriticalMarks:30 GreekandCoptic:37 Cyrillic:40 CyrillicSupplement:50 Armenian:53 Hebrew:59 Arabic:60
Syriac:70 ArabicSupplement:75 Thaana:78 NKo:7c Samaritan:80 Mandaic:84 SyriacSupplement:86 ArabicExtended-B:87
ArabicExtended-A:8a Devanagari:90 Bengali:98 Gurmukhi:a0 Gujarati:a8 Oriya:b0 Tamil:b8 Telugu:c0 Kannada:c8
Malayalam:d0 Sinhala:d8 Thai:e0 Lao:e8 Tibetan:f0 Myanmar:100 Georgian:10a HangulJamo:110 Ethiopic:120
EthiopicSupplement:138 Cherokee:13a UnifiedCanadianAboriginalSyllabics:140 Ogham:168 Runic:16a Tagalog:170 Hanunoo:172
Buhid:174 Tagbanwa:176 Khmer:178 Mongolian:180 UnifiedCanadianAboriginalSyllabicsExtended:18b Limbu:190 TaiLe:195
NewTaiLue:198 KhmerSymbols:19e Buginese:1a0 TaiTham:1a2 CombiningDiacriticalMarksExtended:1ab Balinese:1b0
Sundanese:1b8 Batak:1bc Lepcha:1c0 OlChiki:1c5 CyrillicExtended-C:1c8 GeorgianExtended:1c9 SundaneseSupplement:1cc
VedicExtensions:1cd PhoneticExtensions:1d0 PhoneticExtensionsSupplement:1d8 CombiningDiacriticalMarksSupplement:1dc
LatinExtendedAdditional:1e0 GreekExtended:1f0 GeneralPunctuation:200 SuperscriptsandSubscripts:207 CurrencySymbols:20a
CombiningDiacriticalMarksforSymbols:20d LetterlikeSymbols:210 NumberForms:215 Arrows:219 MathematicalOperators:220
MiscellaneousTechnical:230 ControlPictures:240 OpticalCharacterRecognition:244 EnclosedAlphanumerics:246
BoxDrawing:250 BlockElements:258 GeometricShapes:25a MiscellaneousSymbols:260 Dingbats:270
MiscellaneousMathematicalSymbols-A:27c SupplementalArrows-A:27f BraillePatterns:280 SupplementalArrows-B:290
MiscellaneousMathematicalSymbols-B:298 SupplementalMathematicalOperators:2a0 MiscellaneousSymbolsandArrows:2b0
Glagolitic:2c0 LatinExtended-C:2c6 Coptic:2c8 GeorgianSupplement:2d0 Tifinagh:2d3 EthiopicExtended:2d8
CyrillicExtended-A:2de SupplementalPunctuation:2e0 CJKRadicalsSupplement:2e8 KangxiRadicals:2f0 :2fe
IdeographicDescriptionCharacters:2ff CJKSymbolsandPunctuation:300 Hiragana:304 Katakana:30a Bopomofo:310
HangulCompatibilityJamo:313 Kanbun:319 BopomofoExtended:31a CJKStrokes:31c KatakanaPhoneticExtensions:31f
EnclosedCJKLettersandMonths:320 CJKCompatibility:330 CJKUnifiedIdeographsExtensionA:340 YijingHexagramSymbols:4dc
CJKUnifiedIdeographs:4e0 YiSyllables:a00 YiRadicals:a49 Lisu:a4d Vai:a50 CyrillicExtended-B:a64 Bamum:a6a
ModifierToneLetters:a70 LatinExtended-D:a72 SylotiNagri:a80 CommonIndicNumberForms:a83 Phags-pa:a84 Saurashtra:a88
DevanagariExtended:a8e KayahLi:a90 Rejang:a93 HangulJamoExtended-A:a96 Javanese:a98 MyanmarExtended-B:a9e Cham:aa0
MyanmarExtended-A:aa6 TaiViet:aa8 MeeteiMayekExtensions:aae EthiopicExtended-A:ab0 LatinExtended-E:ab3
CherokeeSupplement:ab7 MeeteiMayek:abc HangulSyllables:ac0 HangulJamoExtended-B:d7b HighSurrogates:d80
HighPrivateUseSurrogates:db8 LowSurrogates:dc0 PrivateUseArea:e00 CJKCompatibilityIdeographs:f90
AlphabeticPresentationForms:fb0 ArabicPresentationForms-A:fb5 VariationSelectors:fe0 VerticalForms:fe1
CombiningHalfMarks:fe2 CJKCompatibilityForms:fe3 SmallFormVariants:fe5 ArabicPresentationForms-B:fe7
HalfwidthandFullwidthForms:ff0 Specials:fff LinearBSyllabary:1000 LinearBIdeograms:1008 AegeanNumbers:1010
AncientGreekNumbers:1014 AncientSymbols:1019 PhaistosDisc:101d :1020 Lycian:1028 Carian:102a CopticEpactNumbers:102e
OldItalic:1030 Gothic:1033 OldPermic:1035 Ugaritic:1038 OldPersian:103a :103e Deseret:1040 Shavian:1045 Osmanya:1048
Osage:104b Elbasan:1050 CaucasianAlbanian:1053 Vithkuqi:1057 Todhri:105c LinearA:1060 LatinExtended-F:1078 :107c
CypriotSyllabary:1080 ImperialAramaic:1084 Palmyrene:1086 Nabataean:1088 :108b Hatran:108e Phoenician:1090 Lydian:1092
:1094 MeroiticHieroglyphs:1098 MeroiticCursive:109a Kharoshthi:10a0 OldSouthArabian:10a6 OldNorthArabian:10a8 :10aa
Manichaean:10ac Avestan:10b0 InscriptionalParthian:10b4 InscriptionalPahlavi:10b6 PsalterPahlavi:10b8 :10bb
OldTurkic:10c0 :10c5 OldHungarian:10c8 HanifiRohingya:10d0 Garay:10d4 :10d9 RumiNumeralSymbols:10e6 Yezidi:10e8
ArabicExtended-C:10ec OldSogdian:10f0 Sogdian:10f3 OldUyghur:10f7 Chorasmian:10fb Elymaic:10fe Brahmi:1100 Kaithi:1108
SoraSompeng:110d Chakma:1110 Mahajani:1115 Sharada:1118 SinhalaArchaicNumbers:111e Khojki:1120 :1125 Multani:1128
Khudawadi:112b Grantha:1130 Tulu-Tigalari:1138 Newa:1140 Tirhuta:1148 :114e Siddham:1158 Modi:1160
MongolianSupplement:1166 Takri:1168 MyanmarExtended-C:116d Ahom:1170 :1175 Dogra:1180 :1185 WarangCiti:118a
DivesAkuru:1190 :1196 Nandinagari:119a ZanabazarSquare:11a0 Soyombo:11a5
UnifiedCanadianAboriginalSyllabicsExtended-A:11ab PauCinHau:11ac DevanagariExtended-A:11b0 :11b6 Sunuwar:11bc
Bhaiksuki:11c0 Marchen:11c7 :11cc MasaramGondi:11d0 GunjalaGondi:11d6 :11db Makasar:11ee Kawi:11f0 :11f6
LisuSupplement:11fb TamilSupplement:11fc Cuneiform:1200 CuneiformNumbersandPunctuation:1240
EarlyDynasticCuneiform:1248 :1255 Cypro-Minoan:12f9 EgyptianHieroglyphs:1300 EgyptianHieroglyphFormatControls:1343
EgyptianHieroglyphsExtended-A:1346 AnatolianHieroglyphs:1440 :1468 GurungKhema:1610 :1614 BamumSupplement:1680
Mro:16a4 Tangsa:16a7 BassaVah:16ad PahawhHmong:16b0 :16b9 KiratRai:16d4 :16d8 Medefaidrin:16e4 :16ea Miao:16f0 :16fa
IdeographicSymbolsandPunctuation:16fe Tangut:1700 TangutComponents:1880 KhitanSmallScript:18b0 TangutSupplement:18d0
:18d8 KanaExtended-B:1aff KanaSupplement:1b00 KanaExtended-A:1b10 SmallKanaExtension:1b13 Nushu:1b17 :1b30
Duployan:1bc0 ShorthandFormatControls:1bca :1bcb SymbolsforLegacyComputingSupplement:1cc0 :1cec
ZnamennyMusicalNotation:1cf0 :1cfd ByzantineMusicalSymbols:1d00 MusicalSymbols:1d10 AncientGreekMusicalNotation:1d20
:1d25 KaktovikNumerals:1d2c MayanNumerals:1d2e TaiXuanJingSymbols:1d30 CountingRodNumerals:1d36 :1d38
MathematicalAlphanumericSymbols:1d40 SuttonSignWriting:1d80 :1dab LatinExtended-G:1df0 GlagoliticSupplement:1e00
CyrillicExtended-D:1e03 :1e09 NyiakengPuachueHmong:1e10 :1e15 Toto:1e29 Wancho:1e2c :1e30 NagMundari:1e4d :1e50
OlOnal:1e5d :1e60 EthiopicExtended-B:1e7e MendeKikakui:1e80 :1e8e Adlam:1e90 :1e96 IndicSiyaqNumbers:1ec7 :1ecc
OttomanSiyaqNumbers:1ed0 :1ed5 ArabicMathematicalAlphabeticSymbols:1ee0 :1ef0 MahjongTiles:1f00 DominoTiles:1f03
PlayingCards:1f0a EnclosedAlphanumericSupplement:1f10 EnclosedIdeographicSupplement:1f20
MiscellaneousSymbolsandPictographs:1f30 Emoticons:1f60 OrnamentalDingbats:1f65 TransportandMapSymbols:1f68
AlchemicalSymbols:1f70 GeometricShapesExtended:1f78 SupplementalArrows-C:1f80 SupplementalSymbolsandPictographs:1f90
ChessSymbols:1fa0 SymbolsandPictographsExtended-A:1fa7 SymbolsforLegacyComputing:1fb0 :1fc0
CJKUnifiedIdeographsExtensionB:2000 :2a6e CJKUnifiedIdeographsExtensionC:2a70 CJKUnifiedIdeographsExtensionD:2b74
CJKUnifiedIdeographsExtensionE:2b82 CJKUnifiedIdeographsExtensionF:2ceb CJKUnifiedIdeographsExtensionI:2ebf :2ee6
CJKCompatibilityIdeographsSupplement:2f80 :2fa2 CJKUnifiedIdeographsExtensionG:3000
CJKUnifiedIdeographsExtensionH:3135 :323b Tags:e000 :e008 VariationSelectorsSupplement:e010 :e01f
SupplementaryPrivateUseArea-A:f000 SupplementaryPrivateUseArea-B:10000`;
