import org.jspecify.annotations.NullMarked;

/** Reads tables and writes fits. */
@NullMarked
module io.tacfit.io {
  requires transitive io.tacfit.core;
  requires transitive io.tacfit.formula;
  requires com.fasterxml.jackson.core;
  requires ch.randelshofer.fastdoubleparser;
  requires de.siegmar.fastcsv;
  requires java.desktop;
  requires org.apache.commons.compress;
  requires org.apache.xmlgraphics.batik.awt.util;
  requires org.apache.xmlgraphics.batik.svggen;
  requires org.dhatim.fastexcel.reader;
  requires org.jfree.jfreechart;

  exports io.tacfit.io.plot;
  exports io.tacfit.io.read;
  exports io.tacfit.io.write;
  exports io.tacfit.io.internal.file to
      io.tacfit.cli;
}
