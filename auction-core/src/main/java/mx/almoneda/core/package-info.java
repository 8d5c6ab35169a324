/**
 * The auction engine. {@link mx.almoneda.core.Venue} is the way in.
 *
 * <p>It is one package so that a sealed book can be package-private: allocation, pricing and the entry checks all read
 * the book and are called by the public types, so packages of their own would need a cycle or a public book. This is
 * the map, in the order of an auction's life. Public types come first in each line.
 *
 * <dl>
 *   <dt>State and journal
 *   <dd>{@code Venue}, {@code Event}, {@code Offering}, {@code Auction}; {@code Lifecycle}, {@code Book},
 *       {@code AuctionIndex}, {@code References}, {@code ReplayCheck}
 *   <dt>Rulebooks
 *   <dd>{@code Rulebook}, {@code Rulebooks}, {@code Rules}, {@code Schedule}, {@code Disclosure};
 *       {@code PublishedRules}, {@code RulesReader}, {@code RulesWriter}
 *   <dt>Participants and their limits
 *   <dd>{@code Registry}, {@code Programmes}, {@code Selection}, {@code BusinessCalendar}; {@code UnpaidAwards},
 *       {@code CreditRatings}
 *   <dt>Notices and windows
 *   <dd>{@code Coordination}, {@code Notice}, {@code Terms}, {@code Deal}, {@code Linked}; {@code NoticeReader},
 *       {@code TermsReader}, {@code DealReader}, {@code NoticeWarnings}, {@code WindowRules}, {@code NewDates},
 *       {@code FieldReader}, {@code Permission}
 *   <dt>Entry
 *   <dd>{@code Bidding}, {@code BidRequest}, {@code Bid}, {@code Sheet}; {@code AuctionChoice}, {@code Eligibility},
 *       {@code Agents}, {@code EntryChecks}, {@code BidLimits}, {@code NoticeCap}, {@code SheetRun},
 *       {@code WinnersOption}
 *   <dt>Allocation
 *   <dd>{@code Sealing}, {@code Deciding}, {@code ClockDecisions}, {@code Proposal}, {@code Allocation},
 *       {@code Recomputation}; {@code Outcome}, {@code PrimaryAllocation}, {@code IssueSize}, {@code Demand},
 *       {@code TwoSidedAllocation}, {@code EquilibriumRate}, {@code BidRanking}, {@code Fills}, {@code ProRata}
 *   <dt>Pricing and settlement
 *   <dd>{@code Settlement}, {@code Figures}, {@code Award}; {@code TitlePrice}, {@code CouponBond},
 *       {@code AccruedInterest}, {@code Awards}, {@code AwardPlaces}, {@code Plausibility}
 *   <dt>Corrections
 *   <dd>{@code Mending}, {@code Correction}, {@code AwardChange}; {@code AwardHistory}
 *   <dt>Who sees what
 *   <dd>{@code AuctionView}, {@code Sight}; {@code Visibility}, {@code MarketDepth}
 * </dl>
 */
@NullMarked
package mx.almoneda.core;

import org.jspecify.annotations.NullMarked;
