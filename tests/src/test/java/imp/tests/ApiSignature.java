package imp.tests;

import imp.Imp;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;

/** The public API of the library on the class path, as one fact a line. */
final class ApiSignature {
  private ApiSignature() {}

  /** Writes the signature of a release, whose jars must be on the class path, into a folder. */
  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[0]);
    Files.write(folder.resolve("types.txt"), types());
    try (InputStream pom =
        Imp.class.getResourceAsStream("/META-INF/maven/dev.imp/imp-jit/pom.xml")) {
      Files.write(folder.resolve("library.txt"), library(pom));
    }
  }

  /** The facts about {@code imp.Imp} and the types of {@code imp.api}. */
  static SortedSet<String> types() throws Exception {
    SortedSet<String> facts = new TreeSet<>();
    for (String name : classFiles(location())) {
      if (name.matches("imp/(Imp(\\$.*)?|api/[\\w$]+)\\.class")) {
        facts.addAll(TypeSignature.of(Class.forName(name.replace(".class", "").replace('/', '.'))));
      }
    }
    return facts;
  }

  /** The facts by which a build finds the library and a JVM loads it. */
  static SortedSet<String> library(InputStream pom) throws Exception {
    SortedSet<String> facts = new TreeSet<>();
    facts.add(
        XPathFactory.newInstance()
            .newXPath()
            .evaluate(
                "concat('artifact ', (/project/groupId | /project[not(groupId)]/parent/groupId), ':', /project/artifactId)",
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(pom)));
    for (ModuleReference reference : ModuleFinder.of(location()).findAll()) {
      ModuleDescriptor module = reference.descriptor();
      facts.add("module " + module.name());
      module.exports().stream()
          .filter(exports -> !exports.isQualified())
          .forEach(exports -> facts.add("exports " + exports.source()));
      module.provides().forEach(provides -> facts.add("provides " + provides.service()));
    }
    facts.add("class-file version " + highestClassFileVersion());
    return facts;
  }

  /** The facts that are lost, and the new methods that users' subtypes would have to implement. */
  static List<String> breaks(Collection<String> released, Collection<String> current) {
    List<String> breaks = new ArrayList<>();
    released.stream()
        .filter(fact -> !current.contains(fact))
        .forEach(fact -> breaks.add("lost " + fact));
    for (String fact : current) {
      int demand = fact.indexOf(TypeSignature.DEMANDS);
      if (demand >= 0
          && released.contains(fact.substring(0, demand) + TypeSignature.OPEN)
          && !released.contains(fact)) {
        breaks.add("new " + fact);
      }
    }
    return breaks;
  }

  /** Looks at all of our modules, as the library needs more than its own. */
  private static int highestClassFileVersion() throws IOException {
    int highest = 0;
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      for (String name : classFiles(Path.of(entry))) {
        try (DataInputStream in = new DataInputStream(Imp.class.getResourceAsStream("/" + name))) {
          in.skipNBytes(6); // The magic number and the minor version.
          highest = Math.max(highest, in.readUnsignedShort());
        }
      }
    }
    return highest;
  }

  /** The names of our class files in a jar or a directory. */
  private static List<String> classFiles(Path location) throws IOException {
    if (Files.isRegularFile(location)) {
      try (FileSystem jar = FileSystems.newFileSystem(location)) {
        return classFiles(jar.getPath("/"));
      }
    } else if (!Files.isDirectory(location.resolve("imp"))) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(location.resolve("imp"))) {
      return files
          .map(file -> location.relativize(file).toString().replace('\\', '/'))
          .filter(name -> name.endsWith(".class"))
          .toList();
    }
  }

  private static Path location() throws URISyntaxException {
    return Path.of(Imp.class.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
