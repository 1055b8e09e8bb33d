package imp.jit.tier;

import imp.jit.codegen.CompiledCode;
import imp.jit.codegen.ExitTable;
import imp.jit.ir.Region;
import java.util.List;

/**
 * A region, compiled and loaded.
 *
 * @param fuelReserve the code needs more fuel than this
 * @param bits no integer that the code computes in JVM locals has more bits in its magnitude. It
 *     does not test the size limit, so it runs only where that limit is no lower.
 * @param bigVariables the registers that it takes to be too large for JVM locals
 */
record CompiledRegion(
    Region region,
    CompiledCode code,
    EntryGuard guard,
    List<ExitTable> exits,
    int mostSaved,
    int fuelReserve,
    int bits,
    List<Integer> bigVariables) {}
