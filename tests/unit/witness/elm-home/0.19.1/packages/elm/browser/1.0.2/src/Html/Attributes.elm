module Html.Attributes exposing (disabled, for, hidden, readonly, type_, value)

import Elm.Kernel.Json
import Elm.Kernel.VirtualDom
import Html exposing (Attribute)

set : String -> a -> Attribute msg
set name = Elm.Kernel.Json.wrap >> Elm.Kernel.VirtualDom.property name

disabled = set "disabled"
for = set "htmlFor"
hidden = set "hidden"
readonly = set "readOnly"
type_ = set "type"
value = set "value"
