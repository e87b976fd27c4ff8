import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.xerces.parsers.DOMParser;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.w3c.dom.ls.DOMImplementationLS;
import org.xml.sax.InputSource;

/** Usage: Xerces FILE BUDGET_MS. Prints what ../tasks/parse.mjs returns, as JSON. */
public class Xerces {
  static class Tally {
    final long limit;
    long elements, characters;

    Tally(long limit) {
      this.limit = limit;
    }

    boolean element() {
      return ++elements != limit;
    }

    void text(String text) {
      characters += text.length();
    }
  }

  static class Digest extends Tally {
    int hash;

    Digest() {
      super(-1);
    }

    @Override
    boolean element() {
      text("\0");
      return super.element();
    }

    @Override
    void text(String text) {
      for (int i = 0; i < text.length(); i++) hash = hash * 31 + text.charAt(i);
    }
  }

  static byte[] input;
  static volatile Object kept;

  static Document parse() throws Exception {
    var parser = new DOMParser();
    parser.setFeature("http://apache.org/xml/features/dom/defer-node-expansion", true);
    parser.setFeature("http://apache.org/xml/features/dom/create-entity-ref-nodes", false);
    parser.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    parser.setFeature("http://xml.org/sax/features/external-general-entities", false);
    parser.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
    parser.parse(new InputSource(new ByteArrayInputStream(input)));
    return parser.getDocument();
  }

  static boolean visit(Node element, Tally reader) {
    if (!reader.element()) return false;
    for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
      short type = node.getNodeType();
      if (type == Node.TEXT_NODE || type == Node.CDATA_SECTION_NODE) reader.text(node.getNodeValue());
      else if (type == Node.ELEMENT_NODE && !visit(node, reader)) return false;
    }
    return true;
  }

  static Tally parseAndRead(long limit) throws Exception {
    var tally = new Tally(limit);
    visit(parse().getDocumentElement(), tally);
    return tally;
  }

  static Object serialize(Document document) {
    var implementation = (DOMImplementationLS) document.getImplementation();
    var output = implementation.createLSOutput();
    output.setByteStream(new ByteArrayOutputStream());
    output.setEncoding("UTF-8");
    implementation.createLSSerializer().write(document, output);
    return output;
  }

  static double median(double budget, Callable<Object> work) throws Exception {
    var samples = new ArrayList<Double>();
    for (double spent = 0; samples.size() < 3 || spent < budget; spent += samples.get(samples.size() - 1)) {
      long start = System.nanoTime();
      kept = work.call();
      samples.add((System.nanoTime() - start) / 1e6);
      kept = null;
    }
    Collections.sort(samples);
    return samples.get(samples.size() / 2);
  }

  static long memoryInUse() {
    System.gc();
    // As the collector left it: present usage would count the allocation buffers handed out since.
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }

  public static void main(String[] args) throws Exception {
    input = Files.readAllBytes(Path.of(args[0]));
    double budget = Double.parseDouble(args[1]);

    // The JVM's compiler can take seconds to settle, so each work is measured twice and the better median counts.
    median(budget * 4, () -> parseAndRead(-1));
    long limit = (parseAndRead(-1).elements + 99) / 100;
    double walk = Double.MAX_VALUE, sample = walk, parse = walk;
    for (int pass = 0; pass < 2; pass++) {
      walk = Math.min(walk, median(budget, () -> parseAndRead(-1)));
      sample = Math.min(sample, median(budget, () -> parseAndRead(limit)));
      parse = Math.min(parse, median(budget, Xerces::parse));
    }

    long empty = memoryInUse();
    Document document = parse();
    long parsed = memoryInUse() - empty;
    var digest = new Digest();
    visit(document.getDocumentElement(), digest);
    long walked = memoryInUse() - empty;
    double serialize = median(budget * 2, () -> serialize(document));

    System.out.printf(
        Locale.ROOT,
        "{\"digest\":{\"elements\":%d,\"hash\":%d},\"memory\":{\"parsed\":%d,\"walked\":%d},"
            + "\"milliseconds\":{\"parse\":%f,\"sample\":%f,\"walk\":%f,\"serializeToBytes\":%f}}%n",
        digest.elements, digest.hash, parsed, walked, parse, sample, walk, serialize);
  }
}
