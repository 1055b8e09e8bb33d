package imp.jit.build;

import imp.jit.ir.Block;
import imp.jit.ir.Node;
import java.util.List;

/**
 * The open end of a path: a block that has no last node yet, and the values of the variables there.
 */
record Path(Block block, List<Node> values) {}
