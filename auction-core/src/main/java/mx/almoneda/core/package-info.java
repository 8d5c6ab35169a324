/**
 * The auction engine. {@link mx.almoneda.core.Venue} is the way in.
 *
 * <p>It is one package so that a sealed book can be package-private: allocation, pricing and the entry checks all read
 * the book and are called by the public types, so packages of their own would need a cycle or a public book. This is
 * the map, in the order of an auction's life. Public types come first in each line.
 *
 * <dl>
 *   <dt>State and journal
 *   <dd>{@code Venue}, {@code Event}, {@code Offering}, {@code Auction}; {@code AuctionIndex}, {@code Book}
 *   <dt>Rulebooks
 *   <dd>{@code Rulebook}; {@code Schedule}, {@code Disclosure}
 *   <dt>Participants and their limits
 *   <dd>{@code Registry}, {@code Programmes}, {@code Selection}, {@code BusinessCalendar}
 *   <dt>Notices
 *   <dd>{@code Coordination}, {@code Notice}, {@code Terms}; {@code NoticeReader}, {@code TermsReader},
 *       {@code WindowRules}, {@code FieldReader}
 *   <dt>Entry
 *   <dd>{@code Bidding}, {@code BidRequest}, {@code Bid}; {@code EntryChecks}, {@code GovernmentCap}
 *   <dt>Allocation
 *   <dd>{@code Deciding}, {@code Proposal}, {@code Allocation}; {@code PrimaryAllocation}, {@code IssueSize},
 *       {@code Demand}, {@code TwoSidedAllocation}, {@code EquilibriumRate}, {@code BidRanking}, {@code Fills},
 *       {@code ProRata}
 *   <dt>Pricing and settlement
 *   <dd>{@code Settlement}, {@code Figures}, {@code Award}; {@code TitlePrice}, {@code AccruedInterest}, {@code Awards}
 *   <dt>Who sees what
 *   <dd>{@code AuctionView}, {@code Sight}; {@code Visibility}, {@code MarketDepth}
 * </dl>
 */
@NullMarked
package mx.almoneda.core;

import org.jspecify.annotations.NullMarked;
