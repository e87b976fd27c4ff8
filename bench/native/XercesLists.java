import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.w3c.dom.Attr;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Usage: XercesLists FILE BUDGET_MS time|memory. Prints what ../tasks/list-walk.mjs returns, as JSON. */
public class XercesLists {
  /** The readers are those of ../libraries/content-readers.mjs. */
  static class Sum {
    int sum;

    void element(String name) {
      text(name);
    }

    void attribute(String name, String value) {
      text(name);
      text(value);
    }

    void text(String text) {
      if (!text.isEmpty()) sum += text.length() + text.charAt(text.length() - 1);
    }
  }

  static class Digest extends Sum {
    int elements, attributes, hash, attributeHash;

    @Override
    void element(String name) {
      elements++;
      text("\0" + name + "\0");
    }

    @Override
    void attribute(String name, String value) {
      attributes++;
      attributeHash += (name + "=" + value).hashCode();
    }

    @Override
    void text(String text) {
      for (int i = 0; i < text.length(); i++) hash = hash * 31 + text.charAt(i);
    }
  }

  static void visit(Node node, Sum reader) {
    short type = node.getNodeType();
    if (type == Node.ELEMENT_NODE) {
      reader.element(((Element) node).getTagName());
      for (int j = 0; j < node.getAttributes().getLength(); j++) {
        var attribute = (Attr) node.getAttributes().item(j);
        reader.attribute(attribute.getName(), attribute.getValue());
      }
      for (int i = 0; i < node.getChildNodes().getLength(); i++) visit(node.getChildNodes().item(i), reader);
    } else if (type == Node.TEXT_NODE || type == Node.CDATA_SECTION_NODE) {
      reader.text(node.getNodeValue());
    }
  }

  static double meanTime(double budget) throws Exception {
    long start = System.nanoTime();
    for (int calls = 1; ; calls++) {
      var sum = new Sum();
      visit(Xerces.parse().getDocumentElement(), sum);
      Xerces.kept = sum;
      double spent = (System.nanoTime() - start) / 1e6;
      if (calls >= 3 && spent >= budget) return spent / calls;
    }
  }

  public static void main(String[] args) throws Exception {
    Xerces.input = Files.readAllBytes(Path.of(args[0]));
    double budget = Double.parseDouble(args[1]);
    var digest = new Digest();
    String figures;
    if (args[2].equals("time")) {
      // The JVM's compiler can take seconds to settle, so the better of two runs after the warm-up counts.
      meanTime(budget * 2);
      double milliseconds = Math.min(meanTime(budget), meanTime(budget));
      visit(Xerces.parse().getDocumentElement(), digest);
      figures = String.format(Locale.ROOT, "\"milliseconds\":{\"work\":%f}", milliseconds);
    } else {
      // What loading the classes allocates is no part of a document.
      visit(Xerces.parse().getDocumentElement(), new Digest());
      long empty = Xerces.memoryInUse();
      Document document = Xerces.parse();
      Xerces.kept = document;
      long parsed = Xerces.memoryInUse() - empty;
      visit(document.getDocumentElement(), digest);
      long walked = Xerces.memoryInUse() - empty;
      figures = String.format(Locale.ROOT, "\"memory\":{\"parsed\":%d,\"walked\":%d}", parsed, walked);
    }
    System.out.printf(
        Locale.ROOT,
        "{\"digest\":{\"elements\":%d,\"attributes\":%d,\"hash\":%d,\"attributeHash\":%d},%s}%n",
        digest.elements, digest.attributes, digest.hash, digest.attributeHash, figures);
  }
}
