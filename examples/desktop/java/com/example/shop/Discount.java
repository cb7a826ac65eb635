package com.example.shop;

public interface Discount {
    int apply(String item, int cents);
}
