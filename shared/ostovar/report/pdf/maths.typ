// Sets the trees of maths.py.

#let signs = (
  "+": $+$, "−": $-$, "=": $=$, "<": $<$, "≤": $<=$, ">": $>$, "≥": $>=$, "×": $times$, "·": $dot$, "/": $slash$, ",": $,$,
  "(": $($, ")": $)$, "|": $|$, "⌊": $floor.l$, "⌋": $floor.r$, "⌈": $ceil.l$, "⌉": $ceil.r$,
).pairs().map(((sign, shown)) => (sign, shown.body)).to-dict()

// A fraction within a fraction keeps its size, to stay legible. One in an exponent does not.
#let node(tree, raised: false) = {
  let kind = tree.first()
  if kind == "n" or kind == "t" {
    text(tree.at(1))
  } else if kind == "row" {
    tree.slice(1).map(node.with(raised: raised)).join()
  } else if kind == "o" {
    signs.at(tree.at(1))
  } else if kind == "s" {
    let (_, letters, subscript) = tree
    let base = if letters.clusters().len() < 4 { math.italic(letters) } else { text(letters) }
    if subscript == "" { base } else { math.attach(base, br: text(subscript)) }
  } else if kind == "frac" {
    let sides = tree.slice(1).map(node.with(raised: raised))
    if raised { math.frac(..sides) } else { math.display(math.frac(..sides)) }
  } else if kind == "root" {
    math.sqrt(node(tree.at(1), raised: raised))
  } else if kind == "pow" {
    math.attach(node(tree.at(1), raised: raised), tr: node(tree.at(2), raised: true))
  } else {
    math.lr(signs.at(tree.at(1)) + node(tree.at(2), raised: raised) + signs.at(tree.at(3)))
  }
}

#let symbol(tree) = box(math.equation(node(tree)))

// A part is never broken. The line breaks between parts, before the sign that leads the next.
#let formula(forms, stated) = {
  // Otherwise an equation lets its fractions reach into the space between lines.
  show math.equation: set par(leading: 0pt)
  for (at, parts) in forms.enumerate() {
    for (within, part) in parts.enumerate() {
      let begins = at > 0 and within == 0
      if begins and stated { [: ] + h(1em, weak: true) } else if at + within > 0 { [ ] }
      let lead = if begins and not stated { signs.at("=") }
      box(math.equation(math.display(lead + node(part))))
    }
  }
}
