module TextProbes exposing (probes)

import Probe exposing (..)


probes : List Probe
probes =
    chars ++ walks ++ counts ++ searches ++ conversions


high : String
high =
    String.left 1 "😀"


low : String
low =
    String.right 1 "😀"


wholeTexts : List String
wholeTexts =
    [ "", "a", "\u{0000}1", "ab 12", "a😀b", " a\u{00A0}\n b\u{000D}\n\u{FEFF}", "aaa" ]


withHigh : List String
withHigh =
    [ high, "a" ++ high, high ++ "a", high ++ "😀" ]


{-| A walk from the end never ends on a text that starts with a low half. -}
withLow : List String
withLow =
    [ "1" ++ low, "a😀" ++ low ++ "b" ]


texts : List String
texts =
    wholeTexts ++ withHigh ++ withLow


characters : List Char
characters =
    List.map Char.fromCode [ 0, 0xD83D, 0xDE00 ] ++ String.toList "/0789:@AFGZ[`afgz{éß中😀"


chars : List Probe
chars =
    let
        inCase name function =
            except name (when RareText (\char -> isHalf char || char == 'é' || char == 'ß')) characters function

        isHalf char =
            List.member (String.fromChar char) [ high, low ]

        isMalformed code =
            isNaN (toFloat code) || (code > 0xFFFF && code < 0x00010000)

        codes =
            ints ++ [ 0xD800, 0xFFFF, 0xFFFF + half, 0x00010000, 0x0001F600 + half, 0x0010FFFF, 0x0010FFFF + half ]
    in
    [ probe "Char.isUpper" characters Char.isUpper
    , probe "Char.isLower" characters Char.isLower
    , probe "Char.isAlpha" characters Char.isAlpha
    , probe "Char.isAlphaNum" characters Char.isAlphaNum
    , probe "Char.isDigit" characters Char.isDigit
    , probe "Char.isOctDigit" characters Char.isOctDigit
    , probe "Char.isHexDigit" characters Char.isHexDigit
    , probe "Char.toCode" characters Char.toCode
    , except "Char.fromCode" (when MalformedResult isMalformed) codes Char.fromCode
    , inCase "Char.toUpper" Char.toUpper
    , inCase "Char.toLower" Char.toLower
    ]


walks : List Probe
walks =
    let
        forwards name =
            tracedExcept name (when HalfPair (\text -> List.member text withHigh)) (low :: texts)

        backwards name =
            tracedExcept name (when HalfPair (\text -> List.member text withLow)) texts
    in
    [ forwards "String.foldl" (\note -> String.foldl (noting note (::)) [])
    , forwards "String.map" (\note -> String.map (noting note (max 'b')))
    , forwards "String.filter" (\note -> String.filter (noting note Char.isAlpha))
    , forwards "String.reverse" (\_ -> String.reverse)
    , forwards "String.uncons" (\_ -> String.uncons)
    , backwards "String.toList" (\_ -> String.toList)
    , backwards "String.foldr" (\note -> String.foldr (noting note (::)) [])
    , backwards "String.any" (\note -> String.any (noting note Char.isAlpha))
    , backwards "String.all" (\note -> String.all (noting note (not << Char.isAlpha)))
    ]


counts : List Probe
counts =
    let
        cut name function =
            probe name (pairs ints [ "", "a😀bcd" ]) (both function)

        -- The others ask for more text than JavaScript can hold.
        modest =
            smallInts ++ endlessInts ++ [ 40, -2147483649, 4294967301, 8589934597, 9007199254740992 + 4 ]

        padding name function widths =
            probe name (pairs widths [ "", "a😀" ]) (\( width, text ) -> function width '😀' text)
    in
    [ cut "String.left" String.left
    , cut "String.right" String.right
    , cut "String.dropLeft" String.dropLeft
    , cut "String.dropRight" String.dropRight
    , probe "String.slice" (pairs ints ints) (\( start, end ) -> String.slice start end "a😀bcd")
    , probe "String.repeat" (pairs (modest ++ [ 2147483648, 2147483649, 4294967295 ]) [ "", "ab" ]) (both String.repeat)
    , padding "String.padLeft" String.padLeft (2147483652 :: modest)
    , padding "String.padRight" String.padRight (2147483652 :: modest)
    , padding "String.pad" String.pad modest
    ]


searches : List Probe
searches =
    let
        binary name function =
            probe name (pairs [ "", "a", "aa", "b", high, low ] texts) (both function)
    in
    [ binary "String.append" String.append
    , binary "String.split" String.split
    , binary "String.replace" (\old -> String.replace old "$&")
    , binary "String.contains" String.contains
    , binary "String.startsWith" String.startsWith
    , binary "String.endsWith" String.endsWith
    , binary "String.indexes" String.indexes
    , binary "String.indices" String.indices
    , probe "String.isEmpty" texts String.isEmpty
    , probe "String.length" texts String.length
    , probe "String.words" texts String.words
    , probe "String.lines" texts String.lines
    , probe "String.trim" texts String.trim
    , probe "String.trimLeft" texts String.trimLeft
    , probe "String.trimRight" texts String.trimRight
    ]


conversions : List Probe
conversions =
    let
        numerals =
            "" :: " 1" :: String.words "0 -0 +5 007 - + 1. .5 . -.5e1 1e 1E3 1e400 0x1 0X1F 1_0 Infinity -Infinity NaN 2147483648 9007199254740993"

        inCase name function =
            except name (when RareText (\text -> not (List.member text [ "", "aZ[😀" ]))) [ "", "aZ[😀", "ß", high ] function

        pieces =
            [ [], [ "" ], [ high, low ], texts ]
    in
    [ probe "String.toInt" numerals (String.toInt >> Maybe.map (toFloat >> exactly))
    , except "String.toFloat" (when RareText (String.startsWith "0X")) numerals (String.toFloat >> Maybe.map exactly)
    , probe "String.fromInt" ints String.fromInt
    , probe "String.fromFloat" moreFloats String.fromFloat
    , probe "String.fromChar" characters String.fromChar
    , probe "String.cons" (pairs (List.take 4 characters) [ "", low ]) (both String.cons)
    , probe "String.fromList" [ [], characters ] String.fromList
    , probe "String.concat" pieces String.concat
    , probe "String.join" (pairs [ "", ", " ] pieces) (both String.join)
    , inCase "String.toUpper" String.toUpper
    , inCase "String.toLower" String.toLower
    ]
