/** The types of the public API. {@link imp.Imp} makes the programs. */
package imp.api;
