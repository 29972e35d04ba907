/** The parts of any chart: scales, panels, lines, colours and text, drawn as SVG or PNG. */
package io.tacfit.io.internal.chart;
