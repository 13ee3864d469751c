/** Publishes a ledger on an Ethereum chain, and reads it back. It is the only user of web3j. */
package org.ifcseal.client.ethereum;
