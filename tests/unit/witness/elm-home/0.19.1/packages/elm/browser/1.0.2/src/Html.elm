module Html exposing (..)

import Elm.Kernel.VirtualDom

type Html msg = Html
type Attribute msg = Attribute

node : String -> List (Attribute msg) -> List (Html msg) -> Html msg
node = Elm.Kernel.VirtualDom.node

keyed : String -> List (Attribute msg) -> List ( String, Html msg ) -> Html msg
keyed = Elm.Kernel.VirtualDom.keyedNode

text : String -> Html msg
text = Elm.Kernel.VirtualDom.text

map : (a -> b) -> Html a -> Html b
map = Elm.Kernel.VirtualDom.map

lazy : (a -> Html msg) -> a -> Html msg
lazy = Elm.Kernel.VirtualDom.lazy

button = node "button"
div = node "div"
fieldset = node "fieldset"
form = node "form"
input = node "input"
label = node "label"
legend = node "legend"
option = node "option"
select = node "select"
