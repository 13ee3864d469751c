/**
 * The knowledge graph of exchange requirements, on Apache Jena, and the IDS and mvdXML that come
 * from it.
 */
package org.ifcseal.idf;
