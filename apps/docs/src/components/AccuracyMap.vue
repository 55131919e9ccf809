<script setup lang="ts">
import { campaignOf, gridsOf } from '../accuracy';

const props = defineProps<{ dim: number }>();
const campaign = campaignOf(props.dim);
const grids = gridsOf(campaign);
const count = (value: number) => value.toLocaleString('en');
</script>

<template>
  <p>{{ count(campaign.cases) }} random screens, from seed {{ campaign.seed }}:</p>
  <table tabindex="0">
    <thead>
      <tr>
        <th>check</th>
        <th>tried</th>
        <th>failed</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ check, meaning, tried, failed } in campaign.checks" :key="check">
        <td>{{ meaning }}</td>
        <td>{{ count(tried) }}</td>
        <td>{{ count(failed) }}</td>
      </tr>
    </tbody>
  </table>
  <ul class="note key">
    <li><span class="right">2e-8</span> all converged and right: the greatest relative distance from the tighter solve</li>
    <li><span class="missed">3/90</span> this many missed the tolerance, and said so</li>
    <li><span class="wrong">✗ 1/90</span> this many were marked as converged, but were beyond the tolerance</li>
  </ul>
  <table v-for="{ title, columns, rows } in grids" :key="title" class="map" tabindex="0">
    <caption>
      <b>{{ title }}</b>: log₁₀ U across, p − dim upward
    </caption>
    <tbody>
      <tr v-for="{ heading, cells } in rows" :key="heading">
        <th scope="row">{{ heading }}</th>
        <td v-for="({ kind, text, detail }, at) in cells" :key="at" :class="kind" :title="detail">{{ text }}</td>
      </tr>
    </tbody>
    <tfoot>
      <tr>
        <td />
        <th v-for="heading in columns" :key="heading" scope="col">{{ heading }}</th>
      </tr>
    </tfoot>
  </table>
</template>

<style scoped>
.map tr {
  border: 0;
  background: none;
}

table.map :is(th, td) {
  min-width: 60px;
  padding: 2px 3px;
  border: 2px solid var(--vp-c-bg);
  font-size: 11px;
  text-align: center;
  white-space: nowrap;
}

.map th {
  background: none;
  font-weight: 400;
}

caption {
  font-size: 14px;
  text-align: left;
}

.key {
  padding: 0;
  list-style: none;
}

.key span {
  display: inline-block;
  width: 56px;
  color: var(--vp-c-text-1);
  font-size: 11px;
  text-align: center;
}

.right {
  background: rgb(0 114 178 / 16%);
}

.missed {
  background: rgb(230 159 0 / 40%);
}

.wrong {
  background: rgb(213 50 0 / 55%);
  font-weight: 600;
}
</style>
