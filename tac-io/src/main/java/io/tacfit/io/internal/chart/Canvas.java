package io.tacfit.io.internal.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Turns a figure into SVG or PNG. */
public final class Canvas {
  private static final String SVG = "http://www.w3.org/2000/svg";
  private static final int PIXELS_PER_POINT = 2;

  private static final Pattern POWER =
      Pattern.compile("(−?(?:[0-9.]+×)?10)(⁻?[" + Ticks.SUPERSCRIPTS + "]+)");

  private Canvas() {}

  public static byte[] png(Figure figure, int width) {
    int height = height(figure, width);
    BufferedImage image =
        new BufferedImage(
            PIXELS_PER_POINT * width, PIXELS_PER_POINT * height, BufferedImage.TYPE_INT_RGB);
    paint(figure, width, image);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // Given a plain stream, ImageIO would buffer it in a temporary file.
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** A figure learns its height by drawing, so this draws it into a single pixel. */
  public static int height(Figure figure, int width) {
    return paint(figure, width, new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB));
  }

  private static int paint(Figure figure, int width, BufferedImage image) {
    Graphics2D g = image.createGraphics();
    try {
      g.setColor(Color.WHITE);
      g.fillRect(0, 0, image.getWidth(), image.getHeight());
      g.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
      g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
      g.setRenderingHint(
          RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
      return (int) Math.ceil(figure.draw(g, width));
    } finally {
      g.dispose();
    }
  }

  /** Returns an svg element. Its ids begin with the prefix, so that several can share a page. */
  public static String svg(Figure figure, int width, String prefix) {
    try {
      Document document =
          DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
      SVGGraphics2D g = graphics(document, prefix);
      // JFreeChart saves and restores this hint, and Batik refuses to restore an unset one.
      g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
      int height = (int) Math.ceil(figure.draw(g, width));
      Element root = g.getRoot();
      prune(root);
      root.removeAttribute("contentScriptType");
      root.setAttribute("width", Integer.toString(width));
      root.setAttribute("height", Integer.toString(height));
      root.setAttribute("viewBox", "0 0 " + width + " " + height);
      root.setAttribute("role", "img");
      root.setAttribute("text-rendering", "geometricPrecision");
      root.setAttribute("font-family", "Arial, 'Liberation Sans', Helvetica, sans-serif");
      Element paper = document.createElementNS(SVG, "path");
      paper.setAttribute("d", "M0 0H" + width + "V" + height + "H0Z");
      paper.setAttribute("fill", "white");
      paper.setAttribute("stroke", "none");
      root.insertBefore(paper, root.getFirstChild());
      Element title = document.createElementNS(SVG, "title");
      title.setTextContent(Text.line(figure.description(), 300));
      root.insertBefore(title, paper);
      Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
      writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      StringWriter text = new StringWriter();
      writer.transform(new DOMSource(root), new StreamResult(text));
      return text.toString();
    } catch (ParserConfigurationException | TransformerException e) {
      throw new IllegalStateException("the JDK's XML support failed", e);
    }
  }

  private static SVGGraphics2D graphics(Document document, String prefix) {
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
    context.setComment(null);
    context.setPrecision(2);
    context.setIDGenerator(
        new SVGIDGenerator() {
          @Override
          public String generateID(String kind) {
            return prefix + super.generateID(kind);
          }
        });
    return new SVGGraphics2D(context, false) {
      @Override
      public FontMetrics getFontMetrics(Font font) {
        return Typeface.metrics(font);
      }
    };
  }

  /** Drops Java's font names, hints that would blur or jag, and the empty labels of minor ticks. */
  private static void prune(Element element) {
    for (String name : List.of("font-family", "shape-rendering", "text-rendering")) {
      element.removeAttribute(name);
    }
    Node next;
    for (Node child = element.getFirstChild(); child != null; child = next) {
      next = child.getNextSibling();
      if (child instanceof Element inner) {
        prune(inner);
        if (inner.getTagName().equals("text")) {
          raiseExponent(inner);
        }
        boolean container = inner.getTagName().equals("text") || inner.getTagName().equals("g");
        if (container
            && inner.getElementsByTagName("*").item(0) == null
            && inner.getTextContent().isEmpty()) {
          element.removeChild(inner);
        }
      }
    }
  }

  /** Common fonts have only some superscript digits, and a browser would mix in others. */
  private static void raiseExponent(Element text) {
    Matcher power = POWER.matcher(text.getTextContent());
    if (power.matches()) {
      Element exponent = text.getOwnerDocument().createElementNS(SVG, "tspan");
      exponent.setAttribute("dy", "-5");
      exponent.setAttribute("font-size", "75%");
      exponent.setTextContent(Normalizer.normalize(power.group(2), Normalizer.Form.NFKC));
      text.setTextContent(power.group(1));
      text.appendChild(exponent);
    }
  }
}
