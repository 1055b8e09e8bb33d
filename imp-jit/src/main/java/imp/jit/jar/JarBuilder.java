package imp.jit.jar;

import imp.frontend.opt.Goal;
import imp.frontend.opt.Pass;
import imp.frontend.run.Limits;
import imp.frontend.text.Source;
import imp.jit.bundle.Bundle;
import imp.jit.bundle.BundleFormat;
import imp.jit.codegen.JitCompiler;
import imp.jit.pipeline.Program;
import imp.jit.tier.Region;
import imp.jit.tier.Tuning;
import imp.vm.flow.Flow;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.Type;

/**
 * Makes a jar that runs one program: its generated classes, its {@link Bundle}, and the part of the
 * runtime that those reach.
 */
public final class JarBuilder {
  private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  /** A class file names the classes that it needs in plain text. */
  private static final Pattern CLASS_NAME = Pattern.compile("imp/(?:[a-z]+/)+[A-Z][\\w$]*");

  private final String entry;
  private final Map<String, byte[]> files = new TreeMap<>();
  private final Set<String> needed = new TreeSet<>();

  private JarBuilder(String entry) {
    this.entry = entry;
  }

  /**
   * The bytes of the jar, which depend only on the arguments.
   *
   * @param entry the name of the class to call
   * @param launcher a class with the method {@code main(Class<?> entry, String[] args)}
   */
  public static byte[] build(Program program, boolean optimises, String entry, Class<?> launcher) {
    int maxBits = program.reading().maxBits();
    JarBuilder jar = new JarBuilder(entry);
    List<Bundle.Build> builds = new ArrayList<>();
    Limits limits = Limits.DEFAULT.withMaxBits(maxBits);
    Program best = optimises ? program.optimised(Goal.ofRun(program.variables(), limits)) : program;
    List<Pass> fired = best.fired();
    boolean collapses = fired.contains(Pass.LOOPS);
    if (!fired.isEmpty()) {
      builds.add(jar.add(best, builds.size(), !collapses, maxBits));
    }
    if (collapses) {
      builds.add(
          jar.add(
              program.optimised(Goal.ofRun(program.variables(), limits.withFuel(0))),
              builds.size(),
              true,
              maxBits));
    }
    builds.add(jar.add(program, builds.size(), true, 0));
    try {
      jar.files.put(
          path(entry) + BundleFormat.EXTENSION,
          BundleFormat.write(
              new Bundle(
                  program.source().withFileNameOnly(),
                  program.variables(),
                  program.largestLiteral(),
                  maxBits,
                  builds)));
      jar.files.put(path(entry) + ".class", EntryClass.of(path(entry), launcher));
      Collections.addAll(
          jar.needed, Type.getInternalName(launcher), Type.getInternalName(Bundle.class));
      jar.addRuntime();
      return jar.zip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The entry class for a source file: {@code power-mod.imp} gives {@code imp.programs.PowerMod}.
   */
  public static String entryFor(Source source) {
    String stem =
        source.name().startsWith("<")
            ? ""
            : source.withFileNameOnly().name().replaceFirst("\\.[^.]*$", "");
    String name =
        Pattern.compile("[A-Za-z][A-Za-z0-9]*")
            .matcher(stem)
            .results()
            .map(
                word ->
                    word.group().substring(0, 1).toUpperCase(Locale.ROOT)
                        + word.group().substring(1))
            .collect(Collectors.joining());
    return "imp.programs." + (name.isEmpty() ? "Main" : name);
  }

  /** Whether a class can have this name without meeting one of the runtime or of Java. */
  public static boolean isEntry(String name) {
    return name.matches(
        "(?!java\\.|imp\\.(?!programs\\.))([A-Za-z_]\\w{0,99}\\.){0,20}[A-Za-z_]\\w{0,199}");
  }

  private Bundle.Build add(Program program, int index, boolean keepsFuel, int leastMaxBits) {
    JitCompiler compiler =
        new JitCompiler(Flow.of(program.code()), program.source(), Tuning.DEFAULT);
    for (Region region : compiler.plan().regions()) {
      String name = Bundle.regionClass(entry, index, region);
      byte[] classFile = compiler.classFile(region, name);
      files.put(path(name) + ".class", classFile);
      needed.addAll(namesIn(classFile));
    }
    return new Bundle.Build(
        program.code().code(),
        program.disguise(),
        compiler.plan().regions(),
        keepsFuel,
        leastMaxBits);
  }

  private void addRuntime() throws IOException {
    Deque<String> unvisited = new ArrayDeque<>(needed);

    while (!unvisited.isEmpty()) {
      String file = unvisited.remove() + ".class";
      if (!files.containsKey(file)) {
        try (InputStream in = JarBuilder.class.getClassLoader().getResourceAsStream(file)) {
          if (in != null) {
            byte[] classFile = in.readAllBytes();
            files.put(file, classFile);
            unvisited.addAll(namesIn(classFile));
          }
        }
      }
    }
  }

  /**
   * The text of a name may run on into the length of the next constant, but a tag that is no letter
   * stands between them.
   */
  private static List<String> namesIn(byte[] classFile) {
    return CLASS_NAME
        .matcher(new String(classFile, StandardCharsets.ISO_8859_1))
        .results()
        .map(MatchResult::group)
        .toList();
  }

  private byte[] zip() throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, entry);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      begin(JarFile.MANIFEST_NAME, zip);
      manifest.write(zip);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        begin(file.getKey(), zip);
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }

  private static void begin(String name, ZipOutputStream zip) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(TIME);
    zip.putNextEntry(entry);
  }

  private static String path(String className) {
    return className.replace('.', '/');
  }
}
