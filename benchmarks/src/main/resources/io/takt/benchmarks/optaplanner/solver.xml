<?xml version="1.0" encoding="UTF-8"?>
<solver xmlns="https://www.optaplanner.org/xsd/solver">
  <solutionClass>io.takt.benchmarks.optaplanner.Shop</solutionClass>
  <entityClass>io.takt.benchmarks.optaplanner.Machine</entityClass>
  <scoreDirectorFactory>
    <incrementalScoreCalculatorClass>io.takt.benchmarks.optaplanner.IncrementalCost</incrementalScoreCalculatorClass>
  </scoreDirectorFactory>
  <constructionHeuristic/>
  <localSearch>
    <unionMoveSelector>
      <listChangeMoveSelector/>
      <listSwapMoveSelector/>
      <listChangeMoveSelector>
        <fixedProbabilityWeight>3</fixedProbabilityWeight>
        <valueSelector id="moved"/>
        <destinationSelector>
          <nearbySelection>
            <originValueSelector mimicSelectorRef="moved"/>
            <nearbyDistanceMeterClass>io.takt.benchmarks.optaplanner.RankDistance</nearbyDistanceMeterClass>
            <parabolicDistributionSizeMaximum>40</parabolicDistributionSizeMaximum>
          </nearbySelection>
        </destinationSelector>
      </listChangeMoveSelector>
      <listSwapMoveSelector>
        <fixedProbabilityWeight>3</fixedProbabilityWeight>
        <valueSelector id="swapped"/>
        <secondaryValueSelector>
          <nearbySelection>
            <originValueSelector mimicSelectorRef="swapped"/>
            <nearbyDistanceMeterClass>io.takt.benchmarks.optaplanner.RankDistance</nearbyDistanceMeterClass>
            <parabolicDistributionSizeMaximum>40</parabolicDistributionSizeMaximum>
          </nearbySelection>
        </secondaryValueSelector>
      </listSwapMoveSelector>
    </unionMoveSelector>
    <acceptor>
      <!-- The default of 400 hardly moves within seconds. -->
      <lateAcceptanceSize>10</lateAcceptanceSize>
    </acceptor>
    <forager>
      <acceptedCountLimit>1</acceptedCountLimit>
    </forager>
  </localSearch>
</solver>
