/** Maps ifcXML onto the same records that STEP gives. */
package org.ifcseal.internal.ifcxml;
