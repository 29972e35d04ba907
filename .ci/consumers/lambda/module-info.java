module consumer {
  requires io.tacfit.core;
}
