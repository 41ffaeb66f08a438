; Names that mean something to HTML, Graphviz or TeX.
(declare-sort Loc 0)
(declare-datatypes ((Node 0)) (((|<img src=x> &amp;| (next Loc)))))
(declare-heap (Loc Node))
(define-fun-rec |</script><script>{%#_^~$| ((x Loc) (y Loc)) Bool
  (or (pto x (|<img src=x> &amp;| y))
      (exists ((z Loc)) (sep (pto x (|<img src=x> &amp;| z)) (|</script><script>{%#_^~$| z y)))))
(declare-const |a "b" <img>| Loc)
(declare-const |größe_α'| Loc)
(declare-const 終 Loc)
(assert (sep (|</script><script>{%#_^~$| |a "b" <img>| |größe_α'|) (|</script><script>{%#_^~$| |größe_α'| 終)))
(check-sat)
(assert (not (|</script><script>{%#_^~$| |a "b" <img>| 終)))
(check-sat)
