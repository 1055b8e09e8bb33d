package imp.tests;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import imp.cli.run.JarMain;
import imp.cli.translate.CompileCommand;
import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.vm.code.ReferenceMachine;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * The rules of docs/architecture.md about which code may use which, and how large a part may be.
 */
class ArchitectureTest {
  /** The other modules that each module may use. */
  private static final Map<String, List<String>> MAY_USE =
      Map.of(
          "frontend",
          List.of(),
          "semantics",
          List.of("frontend"),
          "opt",
          List.of("frontend", "semantics"),
          "vm",
          List.of("frontend", "semantics"),
          "verify",
          List.of("frontend", "semantics", "opt"),
          "func",
          List.of("frontend", "semantics", "vm"),
          "jit",
          List.of("frontend", "semantics", "opt", "vm", "func"),
          "difftest",
          List.of("frontend", "semantics", "opt", "vm", "func", "jit"),
          "lsp",
          List.of("frontend", "semantics", "opt", "vm", "func", "jit", "verify"),
          "cli",
          List.of(
              "frontend", "semantics", "opt", "vm", "func", "jit", "difftest", "verify", "lsp"));

  /** A file of the main source of a module. */
  private record SourceFile(String module, String packageName, long lines) {}

  /** The main source, by the full name of each file's type. */
  private static final Map<String, SourceFile> FILES = new HashMap<>();

  private static JavaClasses classes;

  @BeforeAll
  static void readTheMainSource() throws IOException {
    try (Stream<Path> entries = Files.list(Script.ROOT)) {
      for (Path entry : entries.toList()) {
        String name = entry.getFileName().toString();
        if (name.startsWith("imp-") && Files.exists(entry.resolve("pom.xml"))) {
          readModule(name.substring("imp-".length()), entry.resolve("src/main/java"));
        }
      }
    }
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    classes =
        new ClassFileImporter()
            .importPackages("imp")
            .that(describe("main source", type -> FILES.containsKey(outermost(type))));
    assertThat(classes.stream().map(JavaClass::getName)).containsAll(FILES.keySet());
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("(**)").should().beFreeOfCycles().check(classes);
  }

  @Test
  void eachModuleUsesOnlyThoseBeforeIt() {
    assertThat(FILES.values()).extracting(SourceFile::module).isSubsetOf(MAY_USE.keySet());
    MAY_USE.forEach(
        (module, allowed) -> {
          Set<String> others = new HashSet<>(MAY_USE.keySet());
          others.remove(module);
          others.removeAll(allowed);
          others.forEach(other -> forbid(inModule(module), inModule(other)));
        });
  }

  @Test
  void theJitKnowsNothingOfTheEmbeddingOrTheOptimiser() {
    for (String other : List.of("imp", "imp.api", "imp.embed..", "imp.opt..", "imp.func..")) {
      forbid(resideInAPackage("imp.jit.."), resideInAPackage(other));
    }
  }

  @Test
  void theJitReadsStackCodeAndNeverTheTree() {
    for (Class<?> tree : List.of(Com.class, Aexp.class, Bexp.class)) {
      forbid(resideInAPackage("imp.jit.."), partOf(tree));
    }
  }

  @Test
  void theReferenceEnginesShareNoArithmeticWithTheFastOnes() {
    noClasses()
        .that(
            existing(resideInAPackage("imp.semantics.rules"))
                .or(resideInAPackage("imp.func.rules"))
                .or(partOf(ReferenceMachine.class)))
        .should()
        .transitivelyDependOnClassesThat(existing(resideInAPackage("imp.vm.number..")))
        .check(classes);
  }

  @Test
  void onlyTheParserThePrinterAndDesugaringKnowTheSurfaceTree() {
    forbid(
        not(
            resideInAnyPackage(
                "imp.frontend.surface",
                "imp.frontend.parser..",
                "imp.frontend.printer",
                "imp.frontend.desugar")),
        resideInAPackage("imp.frontend.surface"));
  }

  @Test
  void stackCodeKnowsNothingOfTheOtherMachines() {
    for (String other : List.of("imp.vm.m0..", "imp.vm.leroy..")) {
      forbid(resideInAPackage("imp.vm.code.."), resideInAPackage(other));
    }
  }

  /**
   * The one exception is that {@code imp compile} names the main class of the jars that it makes.
   */
  @Test
  void theGroupsOfCommandsShareOnlyOptionsAndInputAndOutput() {
    slices()
        .matching("imp.cli.(*)..")
        .should()
        .notDependOnEachOther()
        .ignoreDependency(
            resideInAPackage("imp.cli.."), resideInAnyPackage("imp.cli.io", "imp.cli.options"))
        .ignoreDependency(CompileCommand.class, JarMain.class)
        .check(classes);
  }

  @Test
  void theCommandLineHasNoPublicVariables() {
    fields()
        .that()
        .areDeclaredInClassesThat(inModule("cli"))
        .and()
        .areNotFinal()
        .should()
        .notBePublic()
        .check(classes);
  }

  @Test
  void noModuleHasOverThirtyPercentOfTheMainSource() {
    long all = FILES.values().stream().mapToLong(SourceFile::lines).sum();
    assertThat(
            FILES.values().stream()
                .collect(
                    Collectors.groupingBy(
                        SourceFile::module, Collectors.summingLong(SourceFile::lines))))
        .allSatisfy(
            (module, lines) -> assertThat(100.0 * lines / all).as(module).isLessThanOrEqualTo(30));
  }

  @Test
  void noPackageHasOverTwentyFiveFiles() {
    assertThat(
            FILES.values().stream()
                .collect(Collectors.groupingBy(SourceFile::packageName, Collectors.counting())))
        .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(25));
  }

  private static void readModule(String module, Path root) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path :
          paths.filter(file -> file.getFileName().toString().matches("\\w+\\.java")).toList()) {
        String name =
            root.relativize(path)
                .toString()
                .replaceFirst("\\.java$", "")
                .replace(File.separatorChar, '.');
        FILES.put(
            name,
            new SourceFile(
                module, name.substring(0, name.lastIndexOf('.')), Files.readAllLines(path).size()));
      }
    }
  }

  private static void forbid(
      DescribedPredicate<JavaClass> users, DescribedPredicate<JavaClass> used) {
    noClasses().that(existing(users)).should().dependOnClassesThat(existing(used)).check(classes);
  }

  /** A rule about a package that has been renamed would pass for ever, so this fails instead. */
  private static DescribedPredicate<JavaClass> existing(DescribedPredicate<JavaClass> group) {
    assertThat(classes.stream().anyMatch(group)).as("there are classes that %s", group).isTrue();
    return group;
  }

  private static DescribedPredicate<JavaClass> inModule(String module) {
    return describe(
        "are in imp-" + module,
        type ->
            FILES.containsKey(outermost(type))
                && FILES.get(outermost(type)).module().equals(module));
  }

  private static DescribedPredicate<JavaClass> partOf(Class<?> outer) {
    return describe(
        "are part of " + outer.getName(), type -> outermost(type).equals(outer.getName()));
  }

  private static String outermost(JavaClass type) {
    return type.getBaseComponentType().getName().split("\\$", 2)[0];
  }
}
