package imp.jit.ir;

/** Sees each graph as it is built and after each pass. It is there to print and to check them. */
public interface GraphListener {
  GraphListener NONE =
      new GraphListener() {
        @Override
        public void after(String pass, Graph graph) {}
      };

  /** The name of the step that comes before all passes. */
  String BUILD = "build";

  void after(String pass, Graph graph);

  /** The graphs that were built last have become this class, and runs will use it. */
  default void installed(byte[] classFile) {}
}
