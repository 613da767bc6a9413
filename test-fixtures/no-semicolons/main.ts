import { pass, tag } from "../lib.js"

const seen: string[] = []
@tag("a")
function first() { return 1 }
[first()].forEach((each) => seen.push(each))

@tag("b")
const second = () => 2
@tag("c")
const third = function () { return 3 }
;[second(), third()].forEach((each) => seen.push(each))

function fourth(value: string): string
function fourth(value: number): number
@pass
function fourth(value: string | number) { return value }
(() => seen.push(fourth("d")))()

@tag("e") function fifth() { return 5 }
`${seen.push(fifth())}`.trim()

console.log(seen.join(" "))
