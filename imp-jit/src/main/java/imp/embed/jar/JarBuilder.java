package imp.embed.jar;

import imp.embed.bundle.Bundle;
import imp.embed.bundle.BundleFormat;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramOptimiser;
import imp.frontend.text.Source;
import imp.opt.passes.Observables;
import imp.opt.passes.Pass;
import imp.semantics.run.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Makes a jar that runs one program: its {@link Bundle}, and the interpreter and the JIT to run
 * that.
 */
public final class JarBuilder {
  private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private JarBuilder() {}

  /**
   * The bytes of the jar, which depend only on the arguments.
   *
   * @param entry the name of the class to call
   * @param launcher a class with the method {@code main(Class<?> entry, String[] args)}
   */
  public static byte[] build(Program program, boolean optimises, String entry, Class<?> launcher) {
    Bundle bundle =
        new Bundle(
            program.source().withFileNameOnly(),
            program.variables(),
            program.funcSignature(),
            program.openArrays(),
            program.stuckLoops(),
            program.largestLiteral(),
            program.options().maxBits(),
            builds(program, optimises));
    try {
      Map<String, byte[]> files =
          new TreeMap<>(RuntimeClasses.reachedFrom(List.of(launcher, Bundle.class)));
      files.put(path(entry) + BundleFormat.EXTENSION, BundleFormat.write(bundle));
      files.put(path(entry) + ".class", EntryClass.of(path(entry), launcher));
      return zip(entry, files);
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

  /** Why a jar's entry class cannot have this name, if it cannot. */
  public static Optional<String> objectionToEntry(String name) {
    return EntryClass.objectionTo(name);
  }

  /** The fastest code comes first, then code that counts fuel, then code for any size limit. */
  private static List<Bundle.Build> builds(Program program, boolean optimises) {
    int maxBits = program.options().maxBits();
    Limits limits = Limits.DEFAULT.withMaxBits(maxBits);
    List<Bundle.Build> builds = new ArrayList<>();
    if (optimises) {
      ProgramOptimiser.Result best =
          ProgramOptimiser.optimise(program, Observables.ofRun(program.variables(), limits));
      List<Pass> fired = best.fired();
      if (!fired.isEmpty()) {
        builds.add(compiled(best.program(), !fired.contains(Pass.LOOPS), maxBits));
      }
      if (fired.contains(Pass.LOOPS)) {
        Observables withFuel = Observables.ofRun(program.variables(), limits.withFuel(0));
        builds.add(compiled(ProgramOptimiser.optimise(program, withFuel).program(), true, maxBits));
      }
    }
    builds.add(compiled(program, true, 0));
    return builds;
  }

  private static Bundle.Build compiled(Program program, boolean keepsFuel, int leastMaxBits) {
    return new Bundle.Build(program.code().code(), program.adapter(), keepsFuel, leastMaxBits);
  }

  private static byte[] zip(String entry, Map<String, byte[]> files) throws IOException {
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
