module consumer {
  requires io.tacfit.formula;
  requires io.tacfit.refine;
}
