// Short statements that between them use all the syntax that the scanner knows. A space parts any
// two tokens, and `f` and `g` stand wherever a name may, since those are the decorated ones.
const lines = (text) => text.trim().split(/\n\s*/);

export const SCRIPT = lines(String.raw`
  @ d function f ( a , b = g , ... c ) { return f ( a ) ; }
  @ d . e ( f ) @ ( g ) export async function * f ( ) { yield * g ; yield ; await f ; }
  export default @ d function ( ) { g ( ) ; }
  @ d export default function g ( { a , b : [ f ] = g } ) { f ; }
  @ new d ( f ) @ d ?. e @ this . d const g = async a => f ;
  export @ d const f = ( function g ( ) { g ; f ; } ) ;
  @ memo @ React . forwardRef const g = ( ) => { "use strict" ; f = 1 ; } ;
  import React , { memo , forwardRef as d } from "react" ;
  import * as React from "react" ; import "a" ; import a from "a" with { type : "json" } ;
  export { f , g as default } ; export * as f from "a" ; export { g } from "a" ;
  export default f ;
  import "fndeco/required"; f ; require('fndeco/required'); g ;
  function h ( ) { var f ; { let g ; g ; } f ( g ) ; } h ( ) ;
  const h = ( ) => f , i = g ; let [ a , , { b = f , [ g ] : c , ... e } ] = f ;
  if ( f ) g ; else if ( g ) { f ; } else f ++ ;
  for ( let f = g ; f < g ; f ++ ) f ; for ( f of g ) ; for ( var g in f ) { g ; }
  async function h ( ) { for await ( const a of f ) await g ( ) ; }
  while ( f ) break ; do g ; while ( f ) f : for ( ; ; ) continue f ;
  switch ( f ) { case g : let f ; default : @ d function h ( ) { f ; } }
  try { throw f ; } catch ( { f } ) { f ; } finally { debugger ; }
  class A extends f ( g ) { static a = f ; #b ; static { g ; } get f ( ) { return #b in this . #b ; } }
  @ f class A { @ g m ( f ) { super . m ( f ) ; } static async * [ f ] ( ) { } accessor g = 1 }
  a = class f { constructor ( ) { new . target ; f ; } set g ( g ) { g ; } } ;
  a = { f , g : f , [ f ] : 1 , ... g , m ( f ) { f ; } , get g ( ) { } , async * f ( ) { } , 1 : g } ;
  ( { f , a : g = f , ... f } = g ) ; [ f , [ g ] , ... f ] = g ;
  a = f ? ( g ) : ( f ) => g ; a = f ? g => f : g ;
  a = f < g ; a = f > ( g ) ; a = f >> g >>> 1 >= 2 ; f >>= g ; f ??= g ** 2 ;
  a = - f + ! g * typeof f , void g in f instanceof g ; -- f ; delete f . g ;
  f ?. ( g ) ?. [ f ] ?. g ; new f . g ( ... f ) ; new new g ( ) ; import ( f ) ; import . meta . f ;
  a = f / g / 2 ; a = /[/@]\//g . test ( f ) ; f /= 2 ; if ( f ) /=/ ;
  a = 0x1F + 1_000n + 1.5e-3 + .5 + 1. + '\u{1F600}\x41' + "@d" ;
  a = async ( f , { g } ) => { await f ; } ; a = async function * g ( ) { } ;
  async = of + type . get + set ( as , from , namespace , declare ) ;
  { using f = g ; f ; } await f ; eval ( "f" ) ;
  function h ( ) { "use server" ; } "use client" ;
`).concat("a = f ` a${ g }@d${ ` ${ f }` }` ;");

export const TYPES = lines(String.raw`
  @ d function f ( a : 1 ) : void ; function f ( a ? : any ) : never { g ; }
  export function g < T > ( a : T ) : a is T ; @ d export function g ( this : A , a ) : asserts a { }
  @ d < T > ( ) @ d ! const f : ( a : T ) => void = ( ( a ) : never => g ) as T satisfies U ;
  @ d const g = < const T , U extends V = W > ( a : T ) : asserts a is U => f ! ;
  namespace N . M { @ d export function f ( ) { g ; } export const g = f ; }
  declare global { var f : 1 ; } declare module "a" { export = f ; } declare function h ( ) : void ;
  enum E { f = 1 , "a" = f , b = g } export declare const enum F { }
  import type { A , type B as C } from "a" ; import a = require ( "a" ) ; import b = f . g ;
  export type { f } ; export { type g } ; export default interface A { }
  type A < in out T > = T extends ( infer U extends V ) [ ] ? keyof U : typeof f . g < T > ;
  type A = { readonly [ K in keyof T as U ] - ? : T [ K ] } | & unique symbol & - 1 ;
  type A = [ a : 1 , b ? : 2 , ... c : 3 [ ] ] | readonly [ T ? , ... U ] | import ( "a" ) . B ;
  type A = abstract new < T > ( ... a : T ) => ( { f } : T , [ g ] ) => this ;
  interface A < T > extends B . C < T > , D { ( a ) : T ; new ( ) : T , [ a : string ] : T ; get f ( ) : T ; g ? < U > ( ) : this is U ; readonly [ f . g ] : 1 }
  abstract class A < T > extends f < T > implements B { private readonly a ? : T = f ; b ! : T ; abstract m ( ) : void ; declare c ; [ a : string ] : T ; constructor ( @ g public f : T ) { } }
  a = f < T > ( g ) ; a = new f < T , U < V > > ; a = f < T > ; f ?. < T > ( ) ;
  ( f as T ) = g ! ; f ! ++ ; a = f as const ; a = g as T ? f : g ; let b ! : T ;
  a = f ? ( g ) : T => f : g ; a = async < T , > ( f ? : T ) : Promise < T > => f ;
  try { } catch ( f : unknown ) { } for ( const a : T = f ; ; ) ;
`).concat("type A = ` a${ T }b` ;");

export const ASSERTIONS = lines(String.raw`
  a = < T > f ; ( < T > g ) = < T > ( f ) => g ;
  @ d const f = < T > function ( ) { } ;
`);

export const JSX = lines(String.raw`
  a = < f . g a ="@" b-c ='"' d : e { ... f } g = { g } > it's @d { f } < g /> { } </ f . g > ;
  a = f ? < > // { ... g } < a : b /> </ > : < A > { ( ) => < b > { f } </ b > } </ A > ;
  @ d function A ( ) { return ( < A a = { < A /> } /> ) ; }
`);

export const STATEMENTS = {
  ts: [...SCRIPT, ...TYPES, ...ASSERTIONS],
  tsx: [...SCRIPT, ...TYPES, ...JSX, "a = < A < T > a /> ;"],
  js: [...SCRIPT, ...JSX],
};
