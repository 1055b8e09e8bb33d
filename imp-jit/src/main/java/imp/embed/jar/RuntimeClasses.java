package imp.embed.jar;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/**
 * Copies the classes that a jar needs: those that can be reached from its roots. ASM is moved to a
 * package of ours, so that it cannot meet another version on a user's class path.
 */
final class RuntimeClasses extends Remapper {
  private static final String ASM = "org/objectweb/asm/";
  private static final String MOVED_ASM = "imp/asm/";

  private final Set<String> seen = new HashSet<>();
  private final Deque<String> uncopied = new ArrayDeque<>();

  private RuntimeClasses() {
    super(Opcodes.ASM9);
  }

  /** The class files, and the notice that ASM's licence asks for, by their paths in the jar. */
  static Map<String, byte[]> reachedFrom(List<Class<?>> roots) throws IOException {
    RuntimeClasses classes = new RuntimeClasses();
    roots.forEach(root -> classes.map(Type.getInternalName(root)));
    Map<String, byte[]> files = new HashMap<>();
    while (!classes.uncopied.isEmpty()) {
      String name = classes.uncopied.remove();
      ClassWriter writer = new ClassWriter(0);
      new ClassReader(
              read(RuntimeClasses.class.getClassLoader().getResourceAsStream(name + ".class")))
          .accept(new ClassRemapper(writer, classes), 0);
      files.put(classes.map(name) + ".class", writer.toByteArray());
    }
    files.put(
        "META-INF/ASM-LICENSE.txt",
        read(RuntimeClasses.class.getResourceAsStream("ASM-LICENSE.txt")));
    return files;
  }

  @Override
  public String map(String name) {
    if ((name.startsWith("imp/") || name.startsWith(ASM)) && seen.add(name)) {
      uncopied.add(name);
    }
    return name.replace(ASM, MOVED_ASM);
  }

  /** ASM also has its own name in a few strings. */
  @Override
  public Object mapValue(Object value) {
    return value instanceof String text ? text.replace(ASM, MOVED_ASM) : super.mapValue(value);
  }

  private static byte[] read(InputStream resource) throws IOException {
    try (InputStream in = Objects.requireNonNull(resource)) {
      return in.readAllBytes();
    }
  }
}
