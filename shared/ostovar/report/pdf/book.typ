// The calculation book. All that it says comes as data, from document.py, and is never read as markup.
#import "maths.typ": formula, symbol

#let book = json(bytes(sys.inputs.book))
#let ink = rgb("#17324d")
#let faint = luma(95)
#let rule = 0.4pt + luma(195)
#let wash = rgb("#eef2f6")
#let open = (rgb("#7a4b00"), rgb("#fff1d0"))
#let tones = (
  "pass": (rgb("#0b5c4d"), rgb("#e3f3ee")), "fail": (rgb("#a3160f"), rgb("#fbdcd8")),
  "info": (faint, wash), "not_applicable": (faint, wash),
)
#let tone(mark) = tones.at(mark.status, default: open)
#let mono = ("DejaVu Sans Mono", "Vazirmatn")

#set document(title: book.name, date: none)
#set text(
  font: ("Vazirmatn", "Libertinus Serif", "DejaVu Sans Mono"), size: 9pt, lang: book.language, hyphenate: false,
  top-edge: 0.78em, bottom-edge: -0.22em,
)
#set par(leading: 0.5em, spacing: 0.8em)
#set block(spacing: 0.9em)
#set list(spacing: 0.6em)
#show math.equation: set text(font: ("New Computer Modern Math", "Vazirmatn"), dir: ltr)
// Kerned, the prime of a grid line such as A' would vanish into its letter.
#show "'": set text(kerning: false)
#let own-way(words) = "\u{2068}" + words + "\u{2069}"
#let running = {
  set text(7pt, fill: faint)
  grid(
    columns: (1fr, auto, auto), column-gutter: 2em,
    block(height: 1.3em, clip: true, own-way(book.name)), book.title,
    context "\u{2066}" + counter(page).display("1 / 1", both: true) + "\u{2069}",
  )
}
#set page(paper: "a4", margin: (x: 15mm, top: 15mm, bottom: 17mm), footer: running)
#set heading(numbering: (..levels) => "\u{2066}" + levels.pos().map(str).join(".") + "\u{2069}")
#show heading: set text(fill: ink)
#show heading.where(level: 1): it => block(
  width: 100%, above: 2em, below: 1em, sticky: true, inset: (bottom: 6pt), stroke: (bottom: 1.2pt + ink),
  text(14pt, it),
)
#show heading.where(level: 2): set text(11pt)
#show heading.where(level: 3): set text(9pt)
#show heading: set block(above: 1.4em, below: 0.8em)

#let prose(words) = if type(words) == str { words } else {
  for (at, run) in words.enumerate() { if calc.odd(at) { text(font: mono, size: 0.88em, run) } else { run } }
}
#let aside(words) = text(7.2pt, fill: faint, prose(words))
#let badge(mark) = box(
  fill: tone(mark).last(), inset: (x: 4pt), outset: (y: 2.5pt), radius: 2pt,
  text(fill: tone(mark).first(), weight: "bold", mark.text),
)
#let cell(it) = if type(it) != dictionary { prose(it) } else if "names" in it {
  // A list of labels breaks between them, never at a hyphen or a slash within one.
  "\u{2066}" + it.names.map(name => box(text(dir: ltr, name))).join(" ") + "\u{2069}"
} else if it.status in ("pass", "info", "not_applicable") {
  text(fill: tone(it).first(), it.text)
} else {
  table.cell(fill: tone(it).last(), text(fill: tone(it).first(), weight: "bold", it.text))
}

#let headed(head) = if head.upright {
  table.cell(fill: wash, align: center + bottom, rotate(-90deg, reflow: true, box(width: 84pt, {
    set par(leading: 0.15em)
    align(left + horizon, text(0.92em, head.title))
  })))
} else {
  table.cell(fill: wash, align: bottom + if head.centred { center } else { start }, {
    if head.symbol != none { text(1.15em, symbol(head.symbol)) } else { text(weight: "bold", head.title) }
    if head.unit != "" { linebreak() + text(fill: faint, head.unit) }
  })
}

#let tabled(it) = block(breakable: not it.whole, above: 1.1em, {
  if it.caption != "" { block(sticky: true, below: 0.5em, text(8pt, weight: "bold", it.caption)) }
  if it.widths != () {
    set text(it.size * 1pt)
    set par(leading: 0.35em)
    table(
      columns: it.widths.map(width => width * 1pt),
      align: it.heads.map(head => if head.centred { center } else { start }),
      inset: (x: 3pt, y: 2.4pt),
      stroke: (x: if it.heads.last().upright { rule } else { none }, y: rule),
      table.header(..it.heads.map(headed)),
      ..it.cells.map(cell),
    )
  }
  let terms = it.legend.map(((name, meaning)) => box(text(8pt, symbol(name))) + sym.space.nobreak + aside(meaning))
  if it.note != "" { block(above: 0.5em, aside(it.note)) }
  if terms != () { block(above: 0.5em, text(7.2pt, terms.join(h(1em, weak: true) + " "))) }
})

#let worked(it) = block(width: 100%, above: 1.3em, stroke: rule, inset: 0.2pt, breakable: it.rows.len() > 6, {
  block(width: 100%, fill: wash, inset: 6pt, below: 0pt, sticky: true, breakable: false, {
    set par(spacing: 0.55em)
    grid(
      columns: (1fr, auto), column-gutter: 1em,
      text(weight: "bold", fill: ink, it.title), text(weight: "bold", it.result) + " " + badge(it.outcome),
    )
    set text(7.6pt)
    par(it.place.map(((name, value)) => text(fill: faint, name + ": ") + value).join(h(1.4em, weak: true) + " "))
    par(aside((it.source, it.footing, it.rule).filter(part => part != "").join("  |  ")))
    for remark in it.remarks { par(prose(remark)) }
  })
  if it.rows != () {
    set text(8.8pt, dir: ltr)
    set par(leading: 0.5em, hanging-indent: 2em)
    block(inset: (y: 3pt), spacing: 0pt, for row in it.rows {
      block(
        width: 100%, spacing: 0pt, inset: (x: 6pt, y: 2.4pt), breakable: false,
        fill: if row.stated { luma(245) }, par(row.lines.map(forms => formula(forms, row.stated)).join(h(2.5em))),
      )
    })
  }
  if it.legend != () {
    set text(6.6pt)
    set par(leading: 0.3em)
    block(width: 100%, inset: (x: 6pt, y: 4pt), spacing: 0pt, stroke: (top: rule), grid(
      columns: (44pt, 54pt, 1fr) * 2, column-gutter: (2pt, 2pt, 10pt, 2pt), row-gutter: 2.4pt,
      ..it.legend.map(((name, meaning, value)) => (text(7.6pt, symbol(name)), value, text(fill: faint, prose(meaning)))).flatten(),
    ))
  }
})

#let pictured(it, most) = block(breakable: false, width: 100%, align(center, {
  layout(room => {
    let whole = image(bytes(it.svg), format: "svg", width: room.width)
    if measure(whole).height > most { image(bytes(it.svg), format: "svg", height: most) } else { whole }
  })
  block(above: 0.4em, text(7.6pt, fill: faint, it.caption))
}))

#let signatures(it) = block(breakable: false, {
  par(it.statement)
  grid(columns: (1fr,) * it.roles.len(), column-gutter: 12pt, ..it.roles.map(role => block(
    width: 100%, stroke: 0.6pt + ink, inset: 9pt, {
      strong(role)
      for field in it.fields.slice(0, -1) { block(above: 1.7em, field + ": " + box(width: 1fr, line(length: 100%, stroke: rule))) }
      block(above: 1.7em, height: 75pt, it.fields.last() + ":")
    },
  )))
})

#let shown(it, first: false) = {
  let kind = it.at("is")
  if kind == "table" {
    tabled(it)
  } else if kind == "worked" {
    worked(it)
  } else if kind == "heading" {
    if first { heading(level: it.level, numbering: none, outlined: false, it.text) } else { heading(level: it.level, it.text) }
  } else if kind == "paragraph" {
    par(if it.aside { aside(it.text) } else { prose(it.text) })
  } else if kind == "items" {
    text(8pt, list(..it.items.map(prose)))
  } else if kind == "facts" {
    set text(8pt)
    table(
      columns: (1fr,) * 4, stroke: (x: none, y: rule), inset: (x: 3pt, y: 3.5pt),
      ..it.pairs.map(((name, value)) => (text(fill: faint, name), cell(value))).flatten(),
    )
  } else if kind == "banner" {
    let (dark, light) = tone(it.verdict)
    block(width: 100%, fill: light, stroke: 1pt + dark, radius: 3pt, inset: 11pt, {
      par(text(22pt, weight: "bold", fill: dark, it.verdict.text))
      par(text(10pt, it.sentence))
      par(it.tally.map(mark => box(text(fill: tone(mark).first(), weight: "bold", mark.text))).join(h(2em, weak: true) + " "))
    })
  } else if kind == "figure" {
    pictured(it, 338pt)
  } else if kind == "figures" {
    grid(columns: (1fr, 1fr), gutter: 10pt, ..it.figures.map(one => pictured(one, 230pt)))
  } else if kind == "drawings" {
    for sheet in it.sheets {
      page(paper: "a3", flipped: true, margin: 0pt, footer: none, {
        place(hide(heading(level: 2, numbering: none, outlined: false, bookmarked: true, sheet.caption)))
        image(bytes(sheet.svg), format: "svg", width: 100%, height: 100%, fit: "contain")
      })
    }
  } else if kind == "listing" {
    block(sticky: true, above: 1.2em, below: 0.5em, text(8pt, weight: "bold", own-way(it.name)))
    block(width: 100%, stroke: rule, inset: 5pt, {
      set text(6.2pt, font: mono, dir: ltr)
      set par(leading: 0.3em)
      grid(
        columns: (16pt, 1fr), column-gutter: 6pt, row-gutter: 2pt, align: (right, left),
        ..it.lines.enumerate(start: 1).map(((number, line)) => (text(fill: faint, str(number)), line)).flatten(),
      )
    })
    aside(it.note)
  } else if kind == "signatures" {
    signatures(it)
  }
}

// The verdict keeps to one page: what would run over is set on a larger page, and scaled down.
#let (verdict, ..chapters) = book.chapters
#place(hide(heading(numbering: none, verdict.title)))
#layout(room => {
  let whole(width) = block(width: width, {
    par(text(10pt, fill: faint, book.title))
    par(text(18pt, weight: "bold", fill: ink, own-way(book.name)))
    for it in verdict.blocks {
      if it.at("is") == "table" { tabled(it + (widths: it.widths.map(own => own * width / 510pt))) } else { shown(it, first: true) }
    }
  })
  let fits(share) = share * measure(whole(room.width / share)).height <= room.height
  let share = (1.15, 1, 0.9, 0.8, 0.7).find(fits)
  if share == none { whole(room.width) } else {
    scale(share * 100%, reflow: true, whole(room.width / share))
  }
})
#pagebreak()
#show outline.entry.where(level: 1): set text(weight: "bold")
#show outline.entry: set block(spacing: 0.4em)
#show outline.entry: set text(8.5pt)
#outline(title: book.contents, depth: 2, indent: 1.5em)
#pagebreak()

#for chapter in chapters {
  heading(chapter.title)
  for it in chapter.blocks { shown(it) }
}
