import {everydayLink,flagsOf} from './tooling/benchmark/everyday/cases';
console.log(flagsOf(everydayLink(1,0)).join(' '))
