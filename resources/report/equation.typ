// One equation on a page of its own size, for the Word document.
#set page(width: auto, height: auto, margin: 5pt, fill: none)
#set text(size: 10.5pt, fallback: false)
#math.equation(block: true, eval(sys.inputs.math, mode: "math"))
