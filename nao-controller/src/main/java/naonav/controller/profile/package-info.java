/** What is learned of one robot: kept between runs, said in words, and made into a mock of it. */
@NullMarked
package naonav.controller.profile;

import org.jspecify.annotations.NullMarked;
