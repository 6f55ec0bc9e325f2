package main

import "go/types"

// A copier maps each type that a public package names to its copy there.
type copier map[*types.Named]*types.Named

// rehome copies packages, as if each declared the types for which it has aliases, from the module's other packages.
func rehome(originals []*types.Package, isOther func(path string) bool) (copies []*types.Package) {
	c := copier{}
	for _, p := range originals {
		home := types.NewPackage(p.Path(), p.Name())
		copies = append(copies, home)
		for _, name := range p.Scope().Names() {
			object, isType := p.Scope().Lookup(name).(*types.TypeName)
			if !isType {
				continue
			}
			named, ok := types.Unalias(object.Type()).(*types.Named)
			if ok && c[named] == nil && named.TypeParams() == nil && (named.Obj() == object || isOther(pathOf(named))) {
				c[named] = types.NewNamed(types.NewTypeName(0, home, name, nil), nil, nil)
				home.Scope().Insert(c[named].Obj())
			}
		}
	}
	for original, named := range c {
		named.SetUnderlying(c.copy(original.Underlying()))
		for method := range original.Methods() {
			named.AddMethod(types.NewFunc(0, named.Obj().Pkg(), method.Name(), c.signature(method.Signature())))
		}
	}
	for i, p := range originals {
		for _, name := range p.Scope().Names() {
			copies[i].Scope().Insert(c.object(copies[i], p.Scope().Lookup(name))) // which keeps the types from above
		}
	}
	return copies
}

func pathOf(named *types.Named) string {
	if p := named.Obj().Pkg(); p != nil {
		return p.Path()
	}
	return ""
}

func (c copier) object(home *types.Package, object types.Object) types.Object {
	switch o := object.(type) {
	case *types.Const:
		return types.NewConst(0, home, o.Name(), c.copy(o.Type()), o.Val())
	case *types.Var:
		return types.NewVar(0, home, o.Name(), c.copy(o.Type()))
	case *types.Func:
		return types.NewFunc(0, home, o.Name(), c.signature(o.Signature()))
	}
	return types.NewTypeName(0, home, object.Name(), c.copy(object.Type()))
}

// copy leaves interfaces and generic types as they are. A moved type within one is then reported, and never missed.
func (c copier) copy(original types.Type) types.Type {
	switch t := types.Unalias(original).(type) {
	case *types.Named:
		if named := c[t]; named != nil {
			return named
		}
	case *types.Pointer:
		return types.NewPointer(c.copy(t.Elem()))
	case *types.Slice:
		return types.NewSlice(c.copy(t.Elem()))
	case *types.Array:
		return types.NewArray(c.copy(t.Elem()), t.Len())
	case *types.Map:
		return types.NewMap(c.copy(t.Key()), c.copy(t.Elem()))
	case *types.Chan:
		return types.NewChan(t.Dir(), c.copy(t.Elem()))
	case *types.Signature:
		return c.signature(t)
	case *types.Struct:
		var fields []*types.Var
		for field := range t.Fields() {
			fields = append(fields, types.NewField(0, field.Pkg(), field.Name(), c.copy(field.Type()), field.Embedded()))
		}
		return types.NewStruct(fields, nil)
	}
	return types.Unalias(original)
}

func (c copier) signature(s *types.Signature) *types.Signature {
	if s.TypeParams() != nil || s.RecvTypeParams() != nil {
		return s
	}
	variable := func(v *types.Var) *types.Var {
		if v == nil {
			return nil
		}
		return types.NewParam(0, v.Pkg(), v.Name(), c.copy(v.Type()))
	}
	tuple := func(t *types.Tuple) *types.Tuple {
		var variables []*types.Var
		for v := range t.Variables() {
			variables = append(variables, variable(v))
		}
		return types.NewTuple(variables...)
	}
	return types.NewSignatureType(variable(s.Recv()), nil, nil, tuple(s.Params()), tuple(s.Results()), s.Variadic())
}
